/* What is known of a sensor beside its entries. Edits, plans, saving, the warnings of loss, `show`,
 * `diff` and Lua all go by FACT_RULES, so a new fact is a field and a row here, and a column in the
 * readers that can find it. */
#pragma once

#include "core/naming.h"
#include "core/number.h"

typedef struct {
    bool is_protected;
    const char *tag;    /* the owner's name for it, where the label says where it is; or NULL */
    const char *device; /* shared by the sensors that an attacker takes together; or NULL */
    double cost;        /* to place it, or once placed to protect it */
    double sigma;       /* of its error, in the unit of its reading; or one of the two below */
} SensorFacts;

/* None is zero, so that no sensor becomes exact by an oversight. */
#define NO_SIGMA 0.0
#define EXACT_SIGMA (-1.0)

#define PLAIN_SENSOR ((SensorFacts){.cost = 1})

static inline bool sigma_is_usable(double sigma) {
    return sigma >= 1e-100 && sigma <= 1e100;
}

/* Results list them in this order, so a new one comes last. */
typedef enum { FACT_PROTECTED, FACT_TAG, FACT_DEVICE, FACT_COST, FACT_SIGMA, FACT_COUNT } Fact;

typedef struct {
    const char *name; /* of its column, in results and in files */
    enum { FLAG_FACT, TEXT_FACT, NUMBER_FACT } type;
    size_t offset;
    const char *loss; /* completes "this file cannot hold" */
    const char *changed_key,
        *changed_as; /* in `diff`, which has two lists of its own for protection */
} FactRule;

extern const FactRule FACT_RULES[FACT_COUNT];

/* -1 if no fact has that name. */
int fact_named(const char *name);

/* One fact, whatever its type: a flag is the number 0 or 1, and a text leaves the number 0. */
typedef struct {
    double number;
    const char *text;
} FactValue;

FactValue fact_get(const SensorFacts *facts, Fact fact);
void fact_put(SensorFacts *facts, Fact fact, FactValue value);
bool fact_values_agree(FactValue a, FactValue b);
bool facts_agree(SensorFacts a, SensorFacts b);
/* Whether it says no more than PLAIN_SENSOR does. */
bool fact_is_plain(Fact fact, FactValue value);
/* As files have it: yes or no, the text or "", or the number; a sigma may be "" or "exact". */
const char *fact_format(Fact fact, FactValue value, char buffer[NUMBER_SIZE]);

/* The facts of a pattern's rows, a column each. All zero is a table of plain sensors, and so are
 * the rows past a column's end: a million plain sensors cost nothing. */
typedef struct {
    struct FactColumn {
        double *numbers;
        size_t count, capacity;
        Naming names;
    } of[FACT_COUNT];
} FactTable;

/* Texts are copied. A row's text cannot be changed once it has one. */
Status fact_table_put(Context *ctx, FactTable *table, int32_t row, Fact fact, FactValue value);
Status fact_table_set(Context *ctx, FactTable *table, int32_t row, SensorFacts facts);
/* Texts last until the table is next changed. */
FactValue fact_table_value(const FactTable *table, int32_t row, Fact fact);
SensorFacts fact_table_get(const FactTable *table, int32_t row);
/* Whether any row is more than plain in this respect. */
bool fact_table_has(const FactTable *table, Fact fact);
/* Gives an empty table the rows that `keep` marks; NULL keeps all. */
Status fact_table_copy(Context *ctx, const FactTable *from, const bool *keep, FactTable *to);
void fact_table_free(FactTable *table);
