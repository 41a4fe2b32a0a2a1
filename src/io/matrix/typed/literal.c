#include "io/matrix/typed/literal.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>

#include "core/number.h"
#include "core/text.h"
#include "io/stream/scan.h"

typedef struct {
    Context *ctx;
    const Input *input;
    Reading *reading;
    bool keep_zeros;
    int32_t row, column;  /* of the next value */
    int32_t first_column; /* of this block of a display */
    int32_t end_column;   /* where its rows end, or NONE before the first has */
    double scale;
} Literal;

static bool starts_with(const char *at, const char *start) {
    return strncmp(at, start, strlen(start)) == 0;
}

static const char *skip_name(const char *at) {
    while (isalnum((unsigned char)*at) || *at == '_' || *at == '.')
        at++;
    return at;
}

static const char *skip_filler(const char *at) {
    for (at += strspn(at, " \t\n"); *at == '%' || *at == '#'; at += strspn(at, " \t\n"))
        at = line_end(at);
    return at;
}

/* What may stand before the matrix: comments, imports, a prompt and "A =". */
static const char *skip_preamble(const char *at) {
    for (at = skip_filler(at);
         starts_with(at, "import ") || starts_with(at, "from numpy ") || starts_with(at, ">>");) {
        bool is_echo = *at == '>' && !memchr(at, '[', (size_t)(line_end(at) - at));
        at = skip_filler(*at == '>' && !is_echo ? at + strspn(at, ">") : line_end(at));
    }
    const char *equals = skip_blanks(skip_name(at));
    return *equals == '=' && isalpha((unsigned char)*at) ? skip_filler(equals + 1) : at;
}

/* After calls such as np.array( and sparse(. NULL if no bracket follows. */
static const char *find_bracket(const char *at) {
    while (isalpha((unsigned char)*at) && *skip_name(at) == '(')
        at = skip_filler(skip_name(at) + 1);
    return *at == '[' ? at : NULL;
}

static const char *scan_value(const char *at, double *value) {
    size_t word = (size_t)(skip_name(at) - at);
    *value = word == 4 && strncasecmp(at, "true", 4) == 0;
    if (*value == 1 || (word == 5 && strncasecmp(at, "false", 5) == 0))
        return at + word;
    double divisor = 1;
    at = scan_real(at, value);
    if (at && *at == '/')
        at = scan_real(at + 1, &divisor);
    if (!at || divisor == 0)
        return NULL;
    *value /= divisor;
    return at;
}

static bool heads_block(const char *at) {
    return (starts_with(at, "Columns ") && is_digit(at[8])) ||
           (starts_with(at, "Column ") && is_digit(at[7]));
}

/* As in "1.0e+03 *". Returns the next line, or NULL. */
static const char *scan_scale(const char *at, double *scale) {
    const char *end = starts_with(at, "1.0e") ? scan_real(at, scale) : NULL;
    return end && starts_with(end, " *") && at_line_end(skip_blanks(end + 2)) ? next_line(end)
                                                                              : NULL;
}

static bool starts_display(const char *at) {
    return starts_with(at, "Columns 1 through ") || starts_with(at, "Columns 1 and ") ||
           scan_scale(at, &(double){0});
}

Likeness literal_detect(const Input *input) {
    const char *start = skip_preamble(input->data), *at = find_bracket(start);
    if (!at)
        return likely_if(starts_display(start));
    const char *first = skip_filler(at + 1), *close = strchr(at, ']');
    if (*first == '[' || start != at)
        return likely_if(scan_value(skip_filler(first + (*first == '[')), &(double){0}) != NULL);
    /* A table's first label may be [1], but then more cells follow it. */
    const char *after = close ? close + 1 + strspn(close + 1, " \t;'") : "";
    return likely_if(scan_value(first, &(double){0}) &&
                     (at_line_end(after) || strchr("%#", *after) || line_end(at) < close));
}

static Status explain(const Literal *l, const char *at) {
    char word[EXCERPT_SIZE];
    scan_word(at, word);
    word[MAX(strcspn(word, ",;]"), *word != '\0')] = '\0';
    if (starts_with(at, "..."))
        return FAIL_AT(l->ctx, l->input, at,
                       "entries were left out here when the matrix was printed; save it as a file, "
                       "as with numpy.save");
    return FAIL_AT(l->ctx, l->input, at,
                   "'%s' is not a finite real number; nothing is worked out here", word);
}

static Status read_value(Literal *l, const char **at) {
    double value;
    const char *end = scan_value(*at, &value);
    if (!end || !isfinite(value * l->scale) || !(at_word_end(end) || strchr(",;]%#", *end)))
        return explain(l, *at);
    TRY(pattern_check_size(l->ctx, (int64_t)l->row + 1, (int64_t)l->column + 1, 0));
    unheld_check_text(&l->reading->unheld, *at, (size_t)(end - *at), value);
    if (value != 0 || l->keep_zeros)
        TRY(triplets_add(l->ctx, &l->reading->triplets, l->row, l->column, value * l->scale, 0));
    l->column++;
    *at = end;
    return SPC_OK;
}

static Status end_row(Literal *l, const char *at) {
    if (l->column == l->first_column)
        return SPC_OK;
    if (l->end_column != NONE && l->column != l->end_column)
        return FAIL_AT(l->ctx, l->input, at, "this row is %d long, where the first is %d",
                       l->column - l->first_column, l->end_column - l->first_column);
    l->end_column = l->column;
    l->column = l->first_column;
    l->row++;
    return context_poll(l->ctx);
}

/* MATLAB's three dots. NumPy's stand for what it left out, and only between double brackets. */
static bool continues_line(const char *at) {
    return starts_with(at, "...") &&
           (at_line_end(skip_blanks(at + 3)) || *skip_blanks(at + 3) == '%');
}

/* Within inner brackets a row may run over several lines, as NumPy wraps it. */
static Status read_brackets(Literal *l, const char **position) {
    const char *at = *position + 1;
    for (int depth = 1; depth > 0;) {
        if (*at == '\0')
            return FAIL_AT(l->ctx, l->input, *position, "this bracket is not closed");
        if (*at == '[' && (depth == 2 || l->column > 0))
            return FAIL_AT(l->ctx, l->input, at,
                           "a matrix has only rows and columns, so no bracket can open here");
        if (*at == ']' || *at == ';' || (*at == '\n' && depth == 1))
            TRY(end_row(l, at));
        depth += (*at == '[') - (*at == ']');
        if (strchr("[];, \t\n", *at))
            at++;
        else if (*at == '%' || *at == '#')
            at = line_end(at);
        else if ((*position)[1] != '[' && continues_line(at))
            at = next_line(at);
        else
            TRY(read_value(l, &at));
    }
    *position = at;
    return SPC_OK;
}

/* Whatever else follows could change the matrix. */
static Status check_ending(const Literal *l, const char *at) {
    at = skip_blanks(at);
    if (*at == '\'' || starts_with(at, ".'") || starts_with(at, ").T"))
        return FAIL_AT(l->ctx, l->input, at,
                       "the matrix is transposed here; take that out, and say --transpose");
    if (*at == ',' && starts_with(skip_filler(at + 1), "dtype"))
        at += strcspn(at, ")");
    at = skip_filler(at + strspn(at, "); \t"));
    return *at ? FAIL_AT(l->ctx, l->input, at,
                         "a file can hold only one pasted matrix, and nothing after it")
               : SPC_OK;
}

/* Any other function, such as diag or transpose, would make another matrix of these numbers. */
static Status check_calls(const Literal *l, const char *at, const char *bracket) {
    static const char containers[] =
        "array|asarray|matrix|asmatrix|mat|tensor|constant|DataFrame|sparse|full|double|single|"
        "logical|sym|float32|float64|csr_matrix|csc_matrix|coo_matrix|lil_matrix|dok_matrix|"
        "csr_array|csc_array|coo_array|lil_array|dok_array";
    for (; at < bracket; at = skip_filler(skip_name(at) + 1)) {
        char name[EXCERPT_SIZE];
        snprintf(name, sizeof name, "%.*s", (int)MIN(skip_name(at) - at, EXCERPT_SIZE - 1), at);
        const char *dot = strrchr(name, '.');
        if (choice_index(containers, dot ? dot + 1 : name) < 0)
            return FAIL_AT(l->ctx, l->input, at,
                           "'%s' could change the matrix, and nothing is worked out here; paste "
                           "its result",
                           name);
    }
    return SPC_OK;
}

static Status read_bracketed(Literal *l, const char *at) {
    bool is_nested = *skip_filler(at + 1) == '[';
    TRY(read_brackets(l, &at));
    /* Rows that were printed one by one. */
    while (!is_nested && at_line_end(skip_blanks(at)) && *skip_filler(at) == '[') {
        at = skip_filler(at);
        TRY(read_brackets(l, &at));
    }
    return check_ending(l, at);
}

static Status end_block(Literal *l, const char *at) {
    Triplets *t = &l->reading->triplets;
    if (l->first_column > 0 && l->row != t->m)
        return FAIL_AT(l->ctx, l->input, at,
                       "the block before this is %d high, where the first is %d", l->row, t->m);
    t->m = l->row;
    t->n = MAX(l->end_column, l->first_column);
    l->first_column = t->n;
    l->column = t->n;
    l->row = 0;
    l->end_column = NONE;
    return SPC_OK;
}

static Status read_display(Literal *l, const char *at) {
    const char *after_scale = scan_scale(at, &l->scale);
    if (!after_scale)
        l->scale = 1;
    for (at = skip_filler(after_scale ? after_scale : at); *at; at = skip_filler(line_end(at))) {
        if (heads_block(at)) {
            TRY(end_block(l, at));
            if (strtol(strchr(at, ' '), NULL, 10) != l->first_column + 1)
                return FAIL_AT(l->ctx, l->input, at, "expected the columns from %d on",
                               l->first_column + 1);
            continue;
        }
        for (; !at_line_end(at); at = skip_blanks(at))
            TRY(read_value(l, &at));
        TRY(end_row(l, at));
    }
    return end_block(l, at);
}

Status literal_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    Literal l = {ctx, input, reading, options->keep_zeros, .end_column = NONE, .scale = 1};
    const char *start = skip_preamble(input->data), *bracket = find_bracket(start);
    reading->triplets.field = VALUES_REAL;
    if (bracket) {
        TRY(check_calls(&l, start, bracket));
        TRY(read_bracketed(&l, bracket));
        TRY(end_block(&l, bracket));
    } else {
        TRY(read_display(&l, start));
    }
    reading_describe(reading, bracket ? "a matrix in brackets" : "a matrix as MATLAB displays it");
    return reading->triplets.n > 0 ? SPC_OK : FAIL_AT(ctx, input, start, "the matrix is empty");
}
