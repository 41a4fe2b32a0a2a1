#include "io/matrix/exchange/market_numbers.h"

#include "core/number.h"
#include "io/matrix/entries/entry_lines.h"
#include "io/stream/scan.h"
#include "io/table/cell_value.h"

/* The first word of each kind, or NULL. */
typedef struct {
    const char *decimal_point, *decimal_comma; /* fits only that mark, as 1.5 and 0,125 do */
    const char *unclear_point, *unclear_comma; /* fits either, as 1.500 and 1,500 do */
    const char *padded;                        /* an unclear comma, and a zero at the end */
    const char *bare;                          /* a value with no mark at all */
} Signs;

/* The next word that is in no comment, or the end of the text. */
static const char *find_word(const char *at) {
    for (at = skip_blanks(at); *at == '%' || *at == '\n';)
        at = skip_blanks(next_line(at));
    return at;
}

static size_t word_length(const char *at) {
    return strcspn(at, " \t\n");
}

static const char *word_after(const char *at) {
    return find_word(at + word_length(at));
}

static void keep_first(const char **first, bool applies, const char *at) {
    if (applies && !*first)
        *first = at;
}

static void note_word(Signs *signs, const char *at, bool is_value) {
    char word[EXCERPT_SIZE];
    const char *end = scan_word(at, word);
    if (!strpbrk(word, ".,")) {
        keep_first(&signs->bare, is_value && at_line_end(skip_blanks(end)), at);
        return;
    }
    double value;
    bool as_point = cell_number_with('.', word, &value);
    bool as_comma = cell_number_with(',', word, &value);
    bool has_comma = strchr(word, ',') != NULL;
    keep_first(&signs->decimal_point, as_point && !as_comma, at);
    keep_first(&signs->decimal_comma, as_comma && !as_point, at);
    keep_first(&signs->unclear_point, as_point && as_comma && !has_comma, at);
    keep_first(&signs->unclear_comma, as_point && as_comma && has_comma, at);
    keep_first(&signs->padded, as_point && as_comma && has_comma && end[-1] == '0', at);
}

static Signs gather_signs(const char *start) {
    Signs signs = {0};
    const char *body = next_line(start);
    for (const char *at = find_word(start); *at; at = word_after(at))
        note_word(&signs, at, at >= body);
    return signs;
}

/* Leaves *decimal at 0 where a point and a comma are both to be taken as decimal marks. */
static Status judge_mark(Context *ctx, const Input *input, const Signs *signs, bool is_integer,
                         char *decimal) {
    if (!signs->decimal_comma && (is_integer || signs->decimal_point)) {
        *decimal = '.';
        return SPC_OK;
    }
    const char *unclear = signs->unclear_comma;
    if (signs->decimal_comma && !signs->decimal_point)
        unclear = signs->unclear_point;
    if (!unclear) {
        *decimal = signs->decimal_comma && !signs->decimal_point ? ',' : '\0';
        return SPC_OK;
    }
    char word[EXCERPT_SIZE];
    /* A program that pads decimals with zeros would have given every value a comma. */
    if (!signs->decimal_comma && signs->padded && (signs->bare || signs->unclear_point)) {
        scan_word(signs->padded, word);
        return FAIL_AT(ctx, input, signs->padded,
                       "'%s' could have a decimal mark or a thousands separator; say --decimal "
                       "point or --decimal comma",
                       word);
    }
    scan_word(unclear, word);
    context_warn(ctx,
                 "%s:%lld: '%s' is taken to have a decimal mark; if that separates thousands, "
                 "answers may be too safe: say --decimal %s",
                 input->name, (long long)input_line_at(input, unclear), word,
                 strchr(word, ',') ? "point" : "comma");
    return SPC_OK;
}

static bool remove_separators(char *at, char decimal) {
    char word[EXCERPT_SIZE] = "", separator = decimal == '.' ? ',' : '.';
    size_t length = word_length(at), kept = 0;
    double value;
    scan_word(at, word);
    if (length >= EXCERPT_SIZE || !strchr(word, separator) ||
        !cell_number_with(decimal, word, &value))
        return false;
    for (size_t i = 0; i < length; i++)
        if (word[i] != separator)
            at[kept++] = word[i];
    memset(at + kept, ' ', length - kept);
    return true;
}

Status market_remove_grouping(Context *ctx, Input *input, const char *start, bool is_integer,
                              char chosen, Reading *reading) {
    if (chosen != ',' && !memchr(start, ',', input->size - (size_t)(start - input->data)))
        return SPC_OK;
    char decimal = chosen;
    if (!chosen) {
        Signs signs = gather_signs(start);
        TRY(judge_mark(ctx, input, &signs, is_integer, &decimal));
    }
    bool removed = false;
    for (const char *at = find_word(start); decimal && *at; at = word_after(at))
        removed |= remove_separators(input->data + (at - input->data), decimal);
    if (removed)
        reading_describe(reading, "with thousands separators");
    return context_poll(ctx);
}

static bool has_large_value(const double *values, size_t count) {
    for (size_t k = 0; values && k < count; k++)
        if (fabs(values[k]) >= DOUBLES_SKIP_INTEGERS_FROM)
            return true;
    return false;
}

void market_check_integers(const char *body, Reading *reading) {
    const Triplets *t = &reading->triplets;
    if (!has_large_value(t->value, t->count) && !has_large_value(t->imaginary, t->count))
        return;
    for (const char *at = find_word(body); *at; at = word_after(at)) {
        double value;
        if (entry_scan_value(at, &value))
            unheld_check_text(&reading->unheld, at, word_length(at), value);
    }
}
