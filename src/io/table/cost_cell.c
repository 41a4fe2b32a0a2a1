#include "io/table/cost_cell.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/table/decimal_mark.h"

static const double HIGHEST_COST = 1e15;

bool cell_says_never(const char *cell) {
    char text[TRIMMED_SIZE];
    return cell_is_infinite(cell) || strcasecmp(trim_cell(cell, text), "never") == 0;
}

Status cell_cost(Context *ctx, const Cells *cells, const char *cell, double *cost) {
    *cost = INFINITY;
    if (cell_says_never(cell) ||
        (cell_number(cells, cell, cost) && *cost >= 0 && *cost <= HIGHEST_COST))
        return SPC_OK;
    return FAIL(ctx, "the cost '%s' is not a number from 0 to 1e15, or inf", cell);
}

bool cell_has_no_cost(const char *cell) {
    char text[TRIMMED_SIZE];
    return choice_index("|-|nan", trim_cell(cell, text)) >= 0 || cell_is_na(cell);
}

typedef struct {
    char number[TRIMMED_SIZE], unit[TRIMMED_SIZE];
} Amount;

/* Splits such as "$ 1,200" or "1 200 EUR". False unless what remains is a number. */
static bool split_amount(const char *cell, Amount *amount) {
    char text[TRIMMED_SIZE];
    size_t start = strcspn(trim_cell(cell, text), "0123456789.-+"), length = 0, end = start;
    for (; is_digit(text[end]) || (text[end] && strchr(".,-+", text[end])) ||
           (text[end] && strchr(" '", text[end]) && strspn(text + end + 1, "0123456789") == 3);
         end++)
        if (text[end] != ' ' && text[end] != '\'')
            amount->number[length++] = text[end];
    amount->number[length] = '\0';
    char joined[TRIMMED_SIZE];
    snprintf(joined, sizeof joined, "%.*s%s", (int)start, text, text + end);
    trim_cell(joined, amount->unit);
    return cell_is_number(amount->number);
}

static bool is_currency(const char *unit) {
    return choice_index("$|US$|R$|\xE2\x82\xAC|\xC2\xA3|\xC2\xA5|\xE2\x82\xB9|kr|z\xC5\x82|USD|EUR|"
                        "GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|BRL|euro|euros",
                        unit) >= 0;
}

/* Thousands or millions of a currency, which a bare number beside it need not be. */
static bool is_multiple_of_currency(const char *unit) {
    char rest[TRIMMED_SIZE];
    size_t length = strlen(unit);
    if (length > 1 && strchr("kKM", *unit) && is_currency(trim_cell(unit + 1, rest)))
        return true;
    snprintf(rest, sizeof rest, "%.*s", (int)MAX(length, 1) - 1, unit);
    return length > 1 && strchr("kKM", unit[length - 1]) && is_currency(rest);
}

/* Leaves bare numbers, if all the costs are in one unit. */
static Status remove_units(Context *ctx, Cells *cells, size_t first_row, size_t column) {
    Amount first = {0}, amount;
    bool has_bare = false, has_multiple = false;
    for (size_t row = first_row; row < cells->row_count; row++) {
        const char *cell = cell_at(cells, row, column);
        bool is_bare = cell_is_number(cell);
        if (!is_bare && !split_amount(cell, &amount))
            continue;
        is_bare = is_bare || *amount.unit == '\0';
        bool is_multiple = !is_bare && is_multiple_of_currency(amount.unit);
        if (!is_bare && !is_multiple && !is_currency(amount.unit))
            continue;
        has_bare |= is_bare;
        has_multiple |= is_multiple;
        if (!is_bare && *first.unit == '\0')
            first = amount;
        if ((has_bare && has_multiple) || (!is_bare && strcmp(first.unit, amount.unit) != 0))
            return FAIL_IN_ROW(ctx, cells, row, "the cost '%s' is in another unit than those above",
                               cell);
        if (!cell_is_number(cell))
            TRY(cells_add_text(ctx, cells, amount.number, strlen(amount.number),
                               &cells->offsets[cells->rows[row].first + column]));
    }
    return SPC_OK;
}

Status cells_settle_costs(Context *ctx, Cells *cells, size_t first_row, size_t column,
                          char decimal) {
    TRY(remove_units(ctx, cells, first_row, column));
    return cells_settle_decimal(ctx, cells, (CellRange){first_row, column, column + 1}, decimal,
                                "write it without one, or with two or four decimals");
}
