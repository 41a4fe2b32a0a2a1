#include "io/matrix/exchange/boeing.h"

#include <ctype.h>

#include "core/number.h"
#include "io/matrix/entries/symmetry.h"
#include "io/matrix/exchange/fortran.h"
#include "io/stream/scan.h"

enum { HEADER_LINES = 10 };

typedef struct {
    const char *type_line, *body;
    char type[4]; /* field, symmetry, and assembled or elemental */
    int64_t m, n, nnz;
    FortranFormat pointers, indices, values;
} BoeingHeader;

static const char *next_filled_line(const char *at) {
    for (at = next_line(at); *at && at_line_end(skip_blanks(at));)
        at = next_line(at);
    return at;
}

static bool read_type_line(const char *line, BoeingHeader *h) {
    char word[EXCERPT_SIZE] = "";
    const char *at = scan_word(line, word);
    int64_t *sizes[] = {&h->m, &h->n, &h->nnz};
    if (strlen(word) != 3)
        return false;
    for (int i = 0; i < 3; i++)
        h->type[i] = (char)toupper((unsigned char)word[i]);
    for (int i = 0; i < 3; i++) {
        at = scan_word(at, word);
        if (!parse_integer(word, sizes[i]))
            return false;
    }
    h->type_line = line;
    return strchr("RCIPQ", h->type[0]) && strchr("SUHZR", h->type[1]) && strchr("AE", h->type[2]) &&
           *skip_blanks(next_filled_line(line)) == '(';
}

static bool find_header(const Input *input, BoeingHeader *h) {
    const char *line = input->data;
    for (int i = 0; i < HEADER_LINES && *line; i++, line = next_line(line))
        if (read_type_line(line, h))
            return true;
    return false;
}

Likeness boeing_detect(const Input *input) {
    return likely_if(find_header(input, &(BoeingHeader){0}));
}

static ValueField field_of(const BoeingHeader *h) {
    switch (h->type[0]) {
    case 'P':
    case 'Q': return VALUES_NONE;
    case 'C': return VALUES_COMPLEX;
    default: return VALUES_REAL;
    }
}

static Symmetry symmetry_of(const BoeingHeader *h) {
    switch (h->type[1]) {
    case 'S': return SYMMETRIC;
    case 'Z': return SKEW_SYMMETRIC;
    case 'H': return HERMITIAN;
    default: return GENERAL;
    }
}

static Status read_header(Context *ctx, const Input *input, BoeingHeader *h, Reading *reading) {
    if (!find_header(input, h))
        return FAIL_AT_LINE(ctx, input, 3,
                            "expected a Rutherford-Boeing type, such as RUA, and the size");
    ValueField field = field_of(h);
    int64_t line = input_line_at(input, h->type_line);
    TRY(input_blame(ctx, pattern_check_size(ctx, h->m, h->n, h->nnz), input, line));
    TRY(reading_set_size(ctx, reading, h->m, h->n, field));
    if (h->type[2] == 'E')
        return FAIL_AT_LINE(ctx, input, line,
                            "this matrix is in elemental form; only assembled ones can be read");
    if (h->m == 0 || (symmetry_of(h) != GENERAL && h->m != h->n))
        return FAIL_AT_LINE(ctx, input, line,
                            "a matrix needs rows, and one with a symmetry must be square");
    const char *at = next_filled_line(h->type_line);
    if (!fortran_parse_format(&at, &h->pointers) || !fortran_parse_format(&at, &h->indices) ||
        (field != VALUES_NONE && !fortran_parse_format(&at, &h->values)))
        return FAIL_AT(ctx, input, at, "expected Fortran formats such as (16I5) (16I5) (5E16.8)");
    h->body = next_filled_line(at);
    /* One more line may tell of right-hand sides, which are not read. */
    if (isalpha((unsigned char)*skip_blanks(h->body)))
        h->body = next_line(h->body);
    return SPC_OK;
}

/* Fortran reads 150 in an E10.2 field as 1.50, but programs in other languages write 1 for 1.0. The
 * point is implied where the values keep to their fields and have the digits for it. */
static Status read_values(Context *ctx, const Input *input, const char *start, FortranFormat format,
                          int64_t count, FortranNumbers *values, Reading *reading) {
    const char *at = start;
    TRY(fortran_read(ctx, input, &at, &format, count, 0, "values", values));
    if (format.implied_point != UNDECIDED || format.letter == 'I' || format.decimals == 0 ||
        values->without_point == 0)
        return SPC_OK;
    bool implied =
        format.letter == 'F' || (!values->strays && values->most_bare_digits >= format.decimals);
    if (implied) {
        format.implied_point = YES;
        numbers_free(values);
        at = start;
        TRY(fortran_read(ctx, input, &at, &format, count, 0, "values", values));
    }
    reading_describe(reading, "%s",
                     implied ? "decimal points implied" : "no decimal points implied");
    /* If no value has a point, the choice only scales the matrix. */
    if (values->with_point > 0)
        context_warn(ctx,
                     "%s: some values have no decimal point, and are %s; if that is wrong, answers "
                     "may be too safe: say --implied-point %s",
                     input->name,
                     implied ? "given one where the Fortran format implies it"
                             : "taken as written, though Fortran would imply one",
                     implied ? "no" : "yes");
    return SPC_OK;
}

Status boeing_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    BoeingHeader h = {0};
    AUTO(numbers_free) FortranNumbers starts = {0};
    AUTO(numbers_free) FortranNumbers rows = {0};
    AUTO(numbers_free) FortranNumbers values = {0};
    TRY(read_header(ctx, input, &h, reading));
    Triplets *t = &reading->triplets;
    int parts = (t->field != VALUES_NONE) + (t->field == VALUES_COMPLEX);
    const char *at = h.body;
    TRY(fortran_read(ctx, input, &at, &h.pointers, h.n + 1, h.nnz + 1, "column pointers", &starts));
    for (int64_t column = 0; column < h.n; column++)
        if (starts.at[0] != 1 || starts.at[column] > starts.at[column + 1] ||
            starts.at[h.n] != (double)h.nnz + 1)
            return FAIL_AT(ctx, input, h.body,
                           "the column pointers must rise from 1 to the entry count plus 1");
    TRY(fortran_read(ctx, input, &at, &h.indices, h.nnz, h.m, "row indices", &rows));
    reading_describe(reading, "Rutherford-Boeing of type %s", h.type);
    h.values.implied_point = options->implied_point;
    TRY(read_values(ctx, input, at, h.values, h.nnz * parts, &values, reading));
    reading->unheld = values.unheld;
    for (int64_t column = 0, k = 0; column < h.n; column++)
        for (; (double)k + 1 < starts.at[column + 1]; k++)
            TRY(triplets_add(ctx, t, (int32_t)rows.at[k] - 1, (int32_t)column,
                             parts ? values.at[k * parts] : 0,
                             parts == 2 ? values.at[k * parts + 1] : 0));
    return symmetry_complete(ctx, input, symmetry_of(&h), reading);
}
