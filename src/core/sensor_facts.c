#include "core/sensor_facts.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "core/memory.h"

const FactRule FACT_RULES[FACT_COUNT] = {
    [FACT_PROTECTED] = {"protected", FLAG_FACT, offsetof(SensorFacts, is_protected),
                        "which sensors are protected"},
    [FACT_TAG] = {"tag", TEXT_FACT, offsetof(SensorFacts, tag), "the tags", "retagged",
                  "with another tag"},
    [FACT_DEVICE] = {"device", TEXT_FACT, offsetof(SensorFacts, device), "the devices", "regrouped",
                     "in another device"},
    [FACT_COST] = {"cost", NUMBER_FACT, offsetof(SensorFacts, cost), "the costs", "repriced",
                   "at another cost"},
    [FACT_SIGMA] = {"sigma", NUMBER_FACT, offsetof(SensorFacts, sigma), "the sigmas", "reweighed",
                    "with another sigma"},
};

int fact_named(const char *name) {
    for (int fact = 0; fact < FACT_COUNT; fact++)
        if (strcmp(FACT_RULES[fact].name, name) == 0)
            return fact;
    return -1;
}

FactValue fact_get(const SensorFacts *facts, Fact fact) {
    const void *field = (const char *)facts + FACT_RULES[fact].offset;
    switch (FACT_RULES[fact].type) {
    case FLAG_FACT: return (FactValue){.number = *(const bool *)field};
    case TEXT_FACT: return (FactValue){.text = *(const char *const *)field};
    default: return (FactValue){.number = *(const double *)field};
    }
}

void fact_put(SensorFacts *facts, Fact fact, FactValue value) {
    void *field = (char *)facts + FACT_RULES[fact].offset;
    switch (FACT_RULES[fact].type) {
    case FLAG_FACT: *(bool *)field = value.number != 0; break;
    case TEXT_FACT: *(const char **)field = value.text && *value.text ? value.text : NULL; break;
    default: *(double *)field = value.number;
    }
}

bool fact_values_agree(FactValue a, FactValue b) {
    return a.number == b.number && strcmp(a.text ? a.text : "", b.text ? b.text : "") == 0;
}

bool facts_agree(SensorFacts a, SensorFacts b) {
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (!fact_values_agree(fact_get(&a, fact), fact_get(&b, fact)))
            return false;
    return true;
}

bool fact_is_plain(Fact fact, FactValue value) {
    return fact_values_agree(value, fact_get(&PLAIN_SENSOR, fact));
}

const char *fact_format(Fact fact, FactValue value, char buffer[NUMBER_SIZE]) {
    if (fact == FACT_SIGMA && value.number <= 0)
        return value.number == NO_SIGMA ? "" : "exact";
    switch (FACT_RULES[fact].type) {
    case FLAG_FACT: return value.number != 0 ? "yes" : "no";
    case TEXT_FACT: return value.text ? value.text : "";
    default: return format_real(value.number, buffer);
    }
}

Status fact_table_put(Context *ctx, FactTable *table, int32_t row, Fact fact, FactValue value) {
    struct FactColumn *column = &table->of[fact];
    if (FACT_RULES[fact].type == TEXT_FACT)
        return naming_set(ctx, &column->names, row, value.text);
    if ((size_t)row >= column->count && fact_is_plain(fact, value))
        return SPC_OK;
    if (!RESERVE(column->numbers, column->capacity, row + 1))
        return OUT_OF_MEMORY(ctx);
    while (column->count <= (size_t)row)
        column->numbers[column->count++] = fact_get(&PLAIN_SENSOR, fact).number;
    column->numbers[row] = value.number;
    return SPC_OK;
}

Status fact_table_set(Context *ctx, FactTable *table, int32_t row, SensorFacts facts) {
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        TRY(fact_table_put(ctx, table, row, fact, fact_get(&facts, fact)));
    return SPC_OK;
}

FactValue fact_table_value(const FactTable *table, int32_t row, Fact fact) {
    const struct FactColumn *column = &table->of[fact];
    if (FACT_RULES[fact].type == TEXT_FACT)
        return (FactValue){.text = naming_get(&column->names, row)};
    return (size_t)row < column->count ? (FactValue){.number = column->numbers[row]}
                                       : fact_get(&PLAIN_SENSOR, fact);
}

SensorFacts fact_table_get(const FactTable *table, int32_t row) {
    SensorFacts facts;
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        fact_put(&facts, fact, fact_table_value(table, row, fact));
    return facts;
}

static int32_t column_length(const struct FactColumn *column) {
    return MAX((int32_t)column->count, column->names.of_row.count);
}

bool fact_table_has(const FactTable *table, Fact fact) {
    return column_length(&table->of[fact]) > 0;
}

Status fact_table_copy(Context *ctx, const FactTable *from, const bool *keep, FactTable *to) {
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        for (int32_t row = 0, kept = 0; row < column_length(&from->of[fact]); row++)
            if (!keep || keep[row])
                TRY(fact_table_put(ctx, to, kept++, fact, fact_table_value(from, row, fact)));
    return SPC_OK;
}

void fact_table_free(FactTable *table) {
    for (Fact fact = 0; fact < FACT_COUNT; fact++) {
        free(table->of[fact].numbers);
        naming_free(&table->of[fact].names);
    }
    *table = (FactTable){0};
}
