#include <inttypes.h>
#include <strings.h>

#include "core/number.h"
#include "core/text.h"
#include "io/matrix/entries/entry_lines.h"
#include "io/matrix/entries/symmetry.h"
#include "io/matrix/exchange/market_numbers.h"
#include "io/matrix/exchange/matrix_market.h"
#include "io/matrix/exchange/remarks.h"
#include "io/stream/escape.h"
#include "io/stream/scan.h"

/* What an array lists of each column. */
typedef enum { WHOLE_COLUMN, FROM_DIAGONAL, BELOW_DIAGONAL } ArrayPart;

typedef struct {
    Context *ctx;
    const Input *input;
    const char *banner, *size_line, *body;
    bool is_array;
    Symmetry symmetry;
    int64_t declared; /* entries, by the size line */
    ArrayPart stored;
    Triplets *triplets;
} Parser;

/* Where the banner's words begin, or NULL. Only blank lines and comments may come before it. */
static const char *find_banner(const Input *input) {
    for (const char *at = input->data; *at; at = next_line(at)) {
        at = skip_blanks(at);
        if (*at != '%' && !at_line_end(at))
            break;
        const char *word = skip_blanks(at + strspn(at, "%"));
        if (strncasecmp(word, "MatrixMarket", 12) == 0)
            return word + 12;
    }
    return NULL;
}

Likeness matrix_market_detect(const Input *input) {
    return find_banner(input) ? CERTAIN : UNLIKE;
}

/* Reads a banner word, and sets *choice to its place among `words`, which ends in NULL. */
static Status read_keyword(Parser *p, const char **at, const char *const *words, const char *wanted,
                           int *choice) {
    char word[EXCERPT_SIZE];
    *at = scan_word(*at, word);
    for (*choice = 0; words[*choice]; ++*choice)
        if (strcasecmp(word, words[*choice]) == 0)
            return SPC_OK;
    return FAIL_AT(p->ctx, p->input, *at, "the banner has '%s' where it needs %s", word, wanted);
}

static Status read_banner(Parser *p, Reading *reading) {
    static const char *const objects[] = {"matrix", NULL};
    static const char *const layouts[] = {"coordinate", "array", NULL};
    static const char *const fields[] = {"pattern", "integer",          "real", "complex",
                                         "double",  "unsigned-integer", NULL};
    static const char *const symmetries[] = {"general", "symmetric", "skew-symmetric", "hermitian",
                                             NULL};
    const char *at = p->banner;
    int object, layout, field, symmetry;
    TRY(read_keyword(p, &at, objects, "matrix", &object));
    TRY(read_keyword(p, &at, layouts, "coordinate or array", &layout));
    TRY(read_keyword(p, &at, fields, "real, integer, complex or pattern", &field));
    TRY(read_keyword(p, &at, symmetries, "general, symmetric, skew-symmetric or hermitian",
                     &symmetry));
    p->is_array = layout == 1;
    p->symmetry = (Symmetry)symmetry;
    p->triplets->field = field <= VALUES_COMPLEX ? (ValueField)field : VALUES_REAL;
    if (p->is_array && p->triplets->field == VALUES_NONE)
        return FAIL_AT(p->ctx, p->input, at, "an array cannot be of the field pattern");
    reading_describe(reading, "Matrix Market %s %s %s", layouts[layout], fields[field],
                     symmetries[symmetry]);
    return SPC_OK;
}

/* The next text that is not blank or a comment. */
static const char *skip_comments(const char *at) {
    for (at = skip_blanks(at); *at == '%' || *at == '\n';)
        at = skip_blanks(next_line(at));
    return at;
}

static int64_t array_length(const Triplets *t, ArrayPart part) {
    int64_t m = t->m, n = t->n;
    return part == WHOLE_COLUMN ? m * n : n * (part == FROM_DIAGONAL ? n + 1 : n - 1) / 2;
}

static Status read_size(Parser *p) {
    const char *at = p->size_line;
    int64_t size[3] = {0, 0, 0};
    bool valid = true;
    for (int i = 0; i < (p->is_array ? 2 : 3); i++) {
        char word[EXCERPT_SIZE];
        at = skip_blanks(scan_word(at, word));
        valid &= parse_integer(word, &size[i]);
    }
    if (!valid || !(at_line_end(at) || *at == '%'))
        return FAIL_AT(p->ctx, p->input, at, "expected the size line: rows, columns%s",
                       p->is_array ? "" : " and entries");
    int64_t line = input_line_at(p->input, at), m = size[0], n = size[1];
    TRY(input_blame(p->ctx, pattern_check_size(p->ctx, m, n, size[2]), p->input, line));
    if (p->symmetry != GENERAL && m != n)
        return FAIL_AT(p->ctx, p->input, at, "a matrix with a symmetry must be square");
    p->triplets->m = (int32_t)m;
    p->triplets->n = (int32_t)n;
    p->stored = p->symmetry == GENERAL          ? WHOLE_COLUMN
                : p->symmetry == SKEW_SYMMETRIC ? BELOW_DIAGONAL
                                                : FROM_DIAGONAL;
    p->declared = p->is_array ? array_length(p->triplets, p->stored) : size[2];
    p->body = next_line(at);
    return SPC_OK;
}

static Status check_count(Parser *p, int64_t found) {
    if (found == p->declared)
        return SPC_OK;
    return FAIL_AT(p->ctx, p->input, p->size_line,
                   "the size line promises %" PRId64 " entries, but the file holds %" PRId64 "%s",
                   p->declared, found, found < p->declared ? "; is it cut short?" : "");
}

static int32_t first_stored_row(const Parser *p, int32_t column) {
    return p->stored == WHOLE_COLUMN ? 0 : column + (p->stored == BELOW_DIAGONAL);
}

static Status scan_item(const Parser *p, const char **at, double part[2]) {
    for (int i = 0; i < (p->triplets->field == VALUES_COMPLEX ? 2 : 1); i++) {
        const char *next = entry_scan_value(*at, &part[i]);
        if (!next)
            return entry_value_error(p->ctx, p->input, *at);
        *at = next;
    }
    return SPC_OK;
}

/* Some programs list more than a symmetry needs: a diagonal of zeros, or both triangles. */
static Status find_stored_part(Parser *p) {
    int64_t found = 0;
    for (const char *at = skip_comments(p->body); *at; at = skip_comments(at)) {
        double part[2];
        TRY(scan_item(p, &at, part));
        found++;
    }
    if (found != p->declared)
        p->stored =
            found == array_length(p->triplets, FROM_DIAGONAL) ? FROM_DIAGONAL : WHOLE_COLUMN;
    if (found == array_length(p->triplets, p->stored))
        p->declared = found;
    return check_count(p, found);
}

static Status read_array(Parser *p, bool keep_zeros) {
    Triplets *t = p->triplets;
    if (p->symmetry != GENERAL)
        TRY(find_stored_part(p));
    int32_t column = 0, row = first_stored_row(p, 0);
    int64_t found = 0;
    for (const char *at = skip_comments(p->body); *at; at = skip_comments(at), found++) {
        double part[2] = {0, 0};
        TRY(scan_item(p, &at, part));
        if (found >= p->declared)
            continue;
        bool is_zero = part[0] == 0 && part[1] == 0;
        bool must_be_zero = p->symmetry == SKEW_SYMMETRIC && row == column;
        if (must_be_zero && !is_zero)
            return FAIL_AT(p->ctx, p->input, at,
                           "this array has too many values to leave out its diagonal, which must "
                           "then be zero in a skew-symmetric matrix");
        if (!is_zero || (keep_zeros && !must_be_zero))
            TRY(triplets_add(p->ctx, t, row, column, part[0], part[1]));
        if (++row == t->m)
            row = first_stored_row(p, ++column);
        TRY(context_poll(p->ctx));
    }
    return check_count(p, found);
}

/* An array that lists both triangles leaves nothing to mirror, so they must agree. */
static Status check_both_triangles(const Parser *p) {
    size_t n = (size_t)p->triplets->n;
    AUTO_FREE double(*items)[2] = mem_zeroed(n * n, sizeof *items);
    if (!items)
        return OUT_OF_MEMORY(p->ctx);
    const char *at = p->body;
    for (size_t k = 0; k < n * n; k++) {
        size_t row = k % n, column = k / n;
        at = skip_comments(at);
        TRY(scan_item(p, &at, items[k]));
        if (row < column && !symmetry_agrees(p->symmetry, items[row * n + column], items[k]))
            return FAIL_AT(p->ctx, p->input, at,
                           "this array lists both triangles, and they contradict its symmetry "
                           "here; declare it general");
    }
    return SPC_OK;
}

static Status read_annotation(Parser *p, const char *at) {
    Triplets *t = p->triplets;
    char kind[EXCERPT_SIZE], number[EXCERPT_SIZE], label[LABEL_LIMIT + 2];
    at = skip_blanks(scan_word(scan_word(at, kind), number));
    Axis axis = strcasecmp(kind, "column") == 0 ? COLUMNS : ROWS;
    bool protects = strcasecmp(kind, "protected") == 0;
    int64_t position;
    if ((!protects && strcasecmp(kind, axis_noun(axis)) != 0) || !parse_integer(number, &position))
        return FAIL(p->ctx, "expected 'row N LABEL', 'column N LABEL' or 'protected N'");
    if (position < 1 || position > (axis == ROWS ? t->m : t->n))
        return FAIL(p->ctx, "there is no %s %s", axis_noun(axis), number);
    if (protects)
        return fact_table_put(p->ctx, &t->facts, (int32_t)position - 1, FACT_PROTECTED,
                              (FactValue){.number = true});
    if (!t->labels[axis])
        TRY(labels_new(p->ctx, axis_prefix(axis), 0, &t->labels[axis]));
    if (position != labels_count(t->labels[axis]) + 1)
        return FAIL(p->ctx, "%s labels must be numbered 1, 2, 3 and so on", axis_noun(axis));
    return labels_append(p->ctx, t->labels[axis], unescape_line(at, label, sizeof label));
}

static bool is_annotation(const char *line) {
    return strncasecmp(line, "%%spcospark", 11) == 0 && is_blank(line[11]);
}

static Status refuse_late_remarks(const Parser *p) {
    for (const char *at = strchr(p->body, '%'); at; at = strchr(next_line(at), '%'))
        if (is_remark(at) || is_annotation(at))
            return FAIL_AT(p->ctx, p->input, at, "this line must stand before the size line");
    return SPC_OK;
}

static Status read_annotations(Parser *p, bool keeps_every_key) {
    int64_t line = input_line_at(p->input, p->banner);
    for (const char *at = p->banner; at < p->size_line; at = next_line(at), line++) {
        at = skip_blanks(at);
        if (is_remark(at))
            TRY(input_blame(p->ctx, remark_read(p->ctx, at, keeps_every_key, p->triplets), p->input,
                            line));
        if (is_annotation(at))
            TRY(input_blame(p->ctx, read_annotation(p, at + 11), p->input, line));
    }
    if (keeps_every_key)
        TRY(refuse_late_remarks(p));
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        const Labels *labels = p->triplets->labels[axis];
        int32_t count = axis == ROWS ? p->triplets->m : p->triplets->n;
        if (labels && labels_count(labels) != count)
            return FAIL_AT(p->ctx, p->input, p->size_line, "%d %s%s, but labels for %d", count,
                           axis_noun(axis), plural(count), labels_count(labels));
    }
    return SPC_OK;
}

Status matrix_market_read(Context *ctx, Input *input, const ReadOptions *options,
                          Reading *reading) {
    Parser p = {ctx, input, .banner = find_banner(input), .triplets = &reading->triplets};
    if (!p.banner)
        return FAIL_AT_LINE(ctx, input, 1, "no %%%%MatrixMarket banner");
    TRY(read_banner(&p, reading));
    p.size_line = skip_comments(next_line(p.banner));
    TRY(market_remove_grouping(ctx, input, p.size_line, p.triplets->field <= VALUES_INTEGER,
                               options->decimal, reading));
    TRY(read_size(&p));
    TRY(read_annotations(&p, options->keeps_every_key));
    if (p.is_array) {
        TRY(read_array(&p, options->keep_zeros));
        if (p.symmetry != GENERAL && p.stored == WHOLE_COLUMN)
            TRY(check_both_triangles(&p));
    } else {
        TRY(entry_lines_read(ctx, input, p.body, p.triplets));
        TRY(check_count(&p, (int64_t)p.triplets->count));
    }
    market_check_integers(p.body, reading);
    return symmetry_complete(ctx, input, p.symmetry, reading);
}
