#include "result/phrases.h"
#include "dynamic/system.h"

#include <stdio.h>
#include <string.h>

bool counts_groups(const Record *r) {
    return has(r, "by") && strcmp(get_text(r, "by"), "sensor") != 0;
}

const char *counted_noun(const Record *r, int64_t count) {
    if (!counts_groups(r))
        return count == 1 ? "sensor" : "sensors";
    if (strcmp(get_text(r, "by"), "bus") == 0)
        return count == 1 ? "bus" : "buses";
    return count == 1 ? "device" : "devices";
}

const char *model_phrase(const Record *r, char phrase[PHRASE_SIZE]) {
    int length = snprintf(phrase, PHRASE_SIZE, "%s model%s", get_text(r, "model"),
                          has(r, "dynamic") ? ", dynamic" : "");
    if (counts_groups(r))
        length +=
            snprintf(phrase + length, PHRASE_SIZE - (size_t)length, ", by %s", get_text(r, "by"));
    if (has(r, "tolerance"))
        snprintf(phrase + length, PHRASE_SIZE - (size_t)length, ", tolerance %g%s",
                 get(r, "tolerance").real, has(r, "fragile") ? ", fragile" : "");
    else if (has(r, "fragile"))
        snprintf(phrase + length, PHRASE_SIZE - (size_t)length, ", fragile");
    return phrase;
}

static int32_t size_of(Value value) {
    return value.kind == IS_INTEGER ? (int32_t)value.integer : NO_ATTACK;
}

Bounds record_bounds(const Record *r) {
    return (Bounds){size_of(get(r, "lower")), size_of(get(r, "upper"))};
}

Bounds table_bounds(const Record *table, int64_t row) {
    Item item;
    int32_t lower = size_of(table_cell(table, "lower", row, &item));
    return (Bounds){lower, size_of(table_cell(table, "upper", row, &item))};
}

const char *wiring_caveat(const Record *plan) {
    const Record *table = get_table(plan, "table");
    bool adds_loose_sensors = strcmp(get_text(plan, "action"), "add") == 0 &&
                              table_length(table) > 0 && !has(plan, "unit") &&
                              !has(table, "device");
    if (!counts_groups(plan) || !adds_loose_sensors)
        return NULL;
    return "Each new sensor counts as a device of its own. Wired to a device that is there, or to "
           "one another, they may not be enough.";
}

const char *mode_sentence(const Record *attack, const Pattern *system,
                          char text[MODE_SENTENCE_SIZE]) {
    static const char *const names[] = {"stable", "marginally stable", "unstable"};
    const List *parts = get_list(attack, "eigenvalue");
    TimeBase time = system->dynamics->time;
    double value[2] = {list_get(parts, 0, NULL).real, list_get(parts, 1, NULL).real};
    char wave[NUMBER_SIZE] = "", other[PHRASE_SIZE] = "";
    if (value[1] != 0)
        snprintf(wave, sizeof wave, " +/- %.6gi", value[1]);
    if (time == EITHER_TIME && mode_stability(value, time) == mode_stability(value, SAMPLED_TIME))
        snprintf(other, sizeof other, ", whether A is continuous or sampled");
    else if (time == EITHER_TIME)
        snprintf(other, sizeof other, " in continuous time, and %s if A is sampled",
                 names[mode_stability(value, SAMPLED_TIME)]);
    snprintf(text, MODE_SENTENCE_SIZE, "The mode that hides has the eigenvalue %.6g%s: %s%s",
             value[0], wave, names[mode_stability(value, time)], other);
    return text;
}

bool is_unproved(const Record *record) {
    return strcmp(get_text(record, "status"), "bounded") == 0;
}

const char *other_modes_caveat(const Record *attack) {
    bool is_unstable = has(attack, "unstable") && get(attack, "unstable").flag;
    return is_unstable ? "" : " Other attacks may hide other modes.";
}

bool is_exact(const Record *record) {
    return strcmp(get_text(record, "model"), "exact") == 0;
}
