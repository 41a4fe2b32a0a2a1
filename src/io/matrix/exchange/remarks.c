#include "io/matrix/exchange/remarks.h"

#include <string.h>

#include "core/text.h"
#include "grid/facts.h"
#include "grid/units.h"
#include "io/stream/escape.h"
#include "io/stream/scan.h"
#include "io/table/fact_cell.h"

static const char PREFIX[] = "%spcospark:", STATE_COST_KEY[] = "column-cost";
enum { LONGEST_ROUNDING = 30 };

/* Columns have a cost too, so that of a row says whose it is. */
static const char *fact_key(Fact fact) {
    return fact == FACT_COST ? "row-cost" : FACT_RULES[fact].name;
}

static void write_remark(FILE *file, const char *key, int32_t line, const char *value) {
    fprintf(file, "%s %s %d ", PREFIX, key, line + 1);
    escape_text(file, value);
    putc('\n', file);
}

static void write_fact(FILE *file, const Pattern *p, Fact fact) {
    bool may_have = pattern_has(p, fact) || (fact == FACT_SIGMA && p->grid);
    for (int32_t row = 0; may_have && row < p->m; row++) {
        FactValue value = fact_table_value(&p->facts, row, fact);
        if (fact == FACT_SIGMA && p->grid) /* its matrix is in per unit and radians */
            value.number = row_is_law(p, row) ? EXACT_SIGMA : value.number / row_scale(p, row);
        if (!fact_is_plain(fact, value))
            write_remark(file, fact_key(fact), row,
                         fact_format(fact, value, (char[NUMBER_SIZE]){0}));
    }
}

void remarks_write(FILE *file, const Pattern *p) {
    Rounding r = p->rounding;
    if (r.digits > 0 || r.decimals > 0)
        fprintf(file, "%s %s %d\n", PREFIX, r.digits > 0 ? "digits" : "decimals",
                r.digits + r.decimals);
    if (r.in_whole_numbers)
        fprintf(file, "%s whole-numbers-rounded\n", PREFIX);
    if (p->is_flowsheet)
        fprintf(file, "%s flowsheet\n", PREFIX);
    /* Protection is written with the labels, where release 1.0 reads it too. Devices come
     * first, so that a file of release 1.1 is saved again byte for byte. */
    write_fact(file, p, FACT_DEVICE);
    for (Fact fact = FACT_PROTECTED + 1; fact < FACT_COUNT; fact++)
        if (fact != FACT_DEVICE)
            write_fact(file, p, fact);
    for (int32_t column = 0; p->state_costs && column < p->n; column++)
        if (p->state_costs[column] != 1)
            write_remark(file, STATE_COST_KEY, column,
                         format_real(p->state_costs[column], (char[NUMBER_SIZE]){0}));
}

static Status read_line_number(Context *ctx, const Triplets *t, Axis axis, const char *word,
                               int32_t *line) {
    int64_t number;
    if (!parse_integer(word, &number) || number < 1 || number > (axis == ROWS ? t->m : t->n))
        return FAIL(ctx, "there is no %s %s", axis_noun(axis), word);
    *line = (int32_t)number - 1;
    return SPC_OK;
}

static Status read_fact(Context *ctx, Fact fact, const char *number, const char *text,
                        Triplets *t) {
    int32_t row;
    FactValue value;
    TRY(read_line_number(ctx, t, ROWS, number, &row));
    if (fact_table_value(&t->facts, row, fact).text)
        return FAIL(ctx, "row %s is listed twice", number);
    TRY(fact_parse(ctx, fact, text, &value));
    return fact_table_put(ctx, &t->facts, row, fact, value);
}

static Status read_state_cost(Context *ctx, const char *number, const char *text, Triplets *t) {
    int32_t column;
    FactValue cost;
    TRY(read_line_number(ctx, t, COLUMNS, number, &column));
    TRY(fact_parse(ctx, FACT_COST, text, &cost));
    return triplets_set_state_cost(ctx, t, (size_t)t->n, column, cost.number);
}

static Status read_rounding(Context *ctx, const char *key, const char *word, Triplets *t) {
    int64_t count;
    bool are_digits = strcasecmp(key, "digits") == 0;
    if (!parse_integer(word, &count) || count < 1 || count > LONGEST_ROUNDING)
        return FAIL(ctx, "'%s' is not a count of %s", word, key);
    t->rounding.digits = are_digits ? (int)count : 0;
    t->rounding.decimals = are_digits ? 0 : (int)count;
    t->rounding_is_known = true;
    return SPC_OK;
}

bool is_remark(const char *line) {
    return strncmp(line, PREFIX, sizeof PREFIX - 1) == 0;
}

Status remark_read(Context *ctx, const char *line, bool must_be_known, Triplets *t) {
    char key[EXCERPT_SIZE], word[EXCERPT_SIZE], text[LABEL_LIMIT + 2];
    unescape_line(scan_word(scan_word(line + sizeof PREFIX - 1, key), word), text, sizeof text);
    for (Fact fact = FACT_PROTECTED + 1; fact < FACT_COUNT; fact++)
        if (strcasecmp(key, fact_key(fact)) == 0)
            return read_fact(ctx, fact, word, text, t);
    if (strcasecmp(key, STATE_COST_KEY) == 0)
        return read_state_cost(ctx, word, text, t);
    if (choice_index("digits|decimals", key) >= 0)
        return read_rounding(ctx, key, word, t);
    if (strcasecmp(key, "whole-numbers-rounded") == 0)
        t->rounding.in_whole_numbers = true;
    else if (strcasecmp(key, "flowsheet") == 0)
        t->is_flowsheet = true;
    else if (must_be_known)
        return FAIL(ctx, "the key '%s' is not known, and would be lost on the next save", key);
    return SPC_OK;
}
