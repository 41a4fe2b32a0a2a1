#include "io/matrix/mat/octave_text.h"

#include <math.h>

#include "core/number.h"
#include "core/text.h"
#include "io/matrix/entries/entry_lines.h"
#include "io/matrix/mat/octave_variables.h"
#include "io/stream/scan.h"

enum { BYTES_PER_ENTRY = 16 };

typedef struct {
    Context *ctx;
    const Input *input;
    const OctaveMatrix *matrix;
    Reading *reading;
    const char *at; /* never past the matrix's end */
    bool keep_zeros;
} Values;

/* A table may have such comments above it too, but not with one of Octave's types. */
Likeness octave_text_detect(const Input *input) {
    const char *at = input->data;
    while (*at && !octave_starts_record(at) &&
           (octave_is_comment(at) || at_line_end(skip_blanks(at))))
        at = next_line(at);
    return octave_starts_record(at) && octave_has_known_type(at) ? CERTAIN : UNLIKE;
}

Likeness octave_binary_detect(const Input *input) {
    return likely_if(input_starts_with(input, "Octave-1-L", 10) ||
                     input_starts_with(input, "Octave-1-B", 10));
}

/* False at the end of the matrix. */
static bool find_value(Values *v) {
    while (v->at < v->matrix->end) {
        const char *word = skip_blanks(v->at);
        if (!at_line_end(word) && !octave_is_comment(word)) {
            v->at = word;
            return true;
        }
        v->at = next_line(word);
    }
    return false;
}

static const char *scan_part(Values *v, const char *at, double *part) {
    at = skip_blanks(at);
    const char *end = scan_real(at, part);
    if (end)
        unheld_check_text(&v->reading->unheld, at, (size_t)(end - at), *part);
    return end ? skip_blanks(end) : NULL;
}

/* A number, or "(REAL,IMAGINARY)". */
static Status next_value(Values *v, double parts[2]) {
    if (!find_value(v))
        return FAIL_AT(v->ctx, v->input, v->matrix->start,
                       "the matrix %s has fewer values than it promises; is it cut short?",
                       v->matrix->path);
    const char *end;
    parts[1] = 0;
    if (v->matrix->is_complex && *v->at == '(') {
        end = scan_part(v, v->at + 1, &parts[0]);
        end = end && *end == ',' ? scan_part(v, end + 1, &parts[1]) : NULL;
        end = end && *end == ')' ? end + 1 : NULL;
    } else {
        end = scan_part(v, v->at, &parts[0]);
        end = end && (at_line_end(end) || is_blank(end[-1])) ? end : NULL;
    }
    if (!end)
        return entry_value_error(v->ctx, v->input, v->at);
    v->at = end;
    return SPC_OK;
}

/* Reads a position that counts from 1, and gives it from 0. */
static Status next_position(Values *v, int64_t limit, int64_t *position) {
    double parts[2];
    TRY(next_value(v, parts));
    if (parts[0] < 1 || parts[0] > (double)limit || parts[0] != floor(parts[0]))
        return FAIL_AT(v->ctx, v->input, v->at, "the index %.15g is outside 1 to %lld", parts[0],
                       (long long)limit);
    *position = (int64_t)parts[0] - 1;
    return SPC_OK;
}

static Status read_entry(Values *v, int64_t row, int64_t column, bool keeps_zero) {
    double parts[2];
    TRY(next_value(v, parts));
    if (parts[0] == 0 && parts[1] == 0 && !keeps_zero)
        return context_poll(v->ctx);
    return reading_add(v->ctx, v->reading, row, column, parts[0], parts[1]);
}

static Status read_dense(Values *v) {
    int64_t m = v->matrix->rows, n = v->matrix->columns;
    bool by_rows = v->matrix->layout == OCTAVE_BY_ROWS;
    for (int64_t k = 0; k < m * n; k++)
        TRY(read_entry(v, by_rows ? k / n : k % m, by_rows ? k % n : k / m, v->keep_zeros));
    return SPC_OK;
}

static Status read_sparse(Values *v) {
    for (int64_t k = 0; k < v->matrix->nnz; k++) {
        int64_t row, column;
        TRY(next_position(v, v->matrix->rows, &row));
        TRY(next_position(v, v->matrix->columns, &column));
        TRY(read_entry(v, row, column, true));
    }
    return SPC_OK;
}

static Status read_diagonal(Values *v) {
    for (int64_t k = 0; k < MIN(v->matrix->rows, v->matrix->columns); k++)
        TRY(read_entry(v, k, k, v->keep_zeros));
    return SPC_OK;
}

static Status read_permutation(Values *v) {
    bool by_rows = v->matrix->layout == OCTAVE_ROW_PERMUTATION;
    for (int64_t k = 0; k < v->matrix->rows; k++) {
        int64_t other;
        TRY(next_position(v, v->matrix->rows, &other));
        TRY(reading_add(v->ctx, v->reading, by_rows ? k : other, by_rows ? other : k, 1, 0));
    }
    return SPC_OK;
}

static Status read_range(Values *v) {
    double base = 0, step = 0;
    int64_t count = 0;
    octave_scan_range(v->at, &base, &step, &count);
    if ((size_t)count > v->reading->allowance / BYTES_PER_ENTRY)
        return FAIL_AT(v->ctx, v->input, v->at, "this range is past the unpacking limit");
    for (int64_t k = 0; k < count; k++) {
        double value = base + (double)k * step;
        if (value != 0 || v->keep_zeros)
            TRY(input_blame(v->ctx, reading_add(v->ctx, v->reading, 0, k, value, 0), v->input, 0));
    }
    v->at = next_line(v->at);
    return SPC_OK;
}

static Status read_values(Values *v) {
    switch (v->matrix->layout) {
    case OCTAVE_SPARSE: return read_sparse(v);
    case OCTAVE_DIAGONAL: return read_diagonal(v);
    case OCTAVE_ROW_PERMUTATION:
    case OCTAVE_COLUMN_PERMUTATION: return read_permutation(v);
    case OCTAVE_RANGE: return read_range(v);
    default: return read_dense(v);
    }
}

/* Limits are often infinite in a case, and no number that is used may be. */
static Status next_case_cell(Values *v, double *cell) {
    char word[EXCERPT_SIZE];
    double parts[2] = {NAN};
    const char *end = find_value(v) ? scan_word(v->at, word) : NULL;
    if (end && choice_index("Inf|-Inf|NaN|NA", word) >= 0)
        v->at = end;
    else
        TRY(next_value(v, parts));
    *cell = parts[0];
    return SPC_OK;
}

static Status read_case_table(Values *v, StoredTable *table) {
    size_t m = (size_t)v->matrix->rows, n = (size_t)v->matrix->columns;
    if (n > 0 && m > (size_t)(v->matrix->end - v->at) / n)
        return FAIL_AT(v->ctx, v->input, v->matrix->start,
                       "the table %s has fewer values than it promises; is it cut short?",
                       v->matrix->path);
    TRY(stored_table_new(v->ctx, table, m, n));
    for (size_t k = 0; k < m * n; k++)
        TRY(next_case_cell(
            v, &table->cells[v->matrix->layout == OCTAVE_BY_ROWS ? k % n * m + k / n : k]));
    if (find_value(v))
        return FAIL_AT(v->ctx, v->input, v->at, "the table %s has more values than it promises",
                       v->matrix->path);
    return SPC_OK;
}

static Status read_case(Context *ctx, const Input *input, const OctaveChoice *choice,
                        Reading *reading) {
    VariablePath phrase;
    for (int i = 0; i < CASE_TABLES; i++) {
        const OctaveMatrix *table = &choice->tables[i];
        if (table->start)
            TRY(read_case_table(&(Values){ctx, input, table, reading, table->data},
                                &reading->stored_case.tables[i]));
    }
    reading_describe(reading, "Octave text, %s", case_phrase(choice->holder, phrase));
    return SPC_OK;
}

Status octave_text_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    OctaveChoice choice = {0};
    TRY(octave_choose(ctx, input, options->variable, &choice, &reading->stored_case));
    if (choice.is_case)
        return read_case(ctx, input, &choice, reading);
    reading->has_dynamics = choice.has_dynamics;
    OctaveMatrix matrix = choice.matrix;
    Status status = reading_set_size(ctx, reading, matrix.rows, matrix.columns,
                                     matrix.is_complex ? VALUES_COMPLEX : VALUES_REAL);
    TRY(input_blame(ctx, status, input, input_line_at(input, matrix.start)));
    reading->triplets.is_single = matrix.is_single;
    Values v = {ctx, input, &matrix, reading, matrix.data, options->keep_zeros};
    TRY(read_values(&v));
    if (find_value(&v))
        return FAIL_AT(ctx, input, v.at, "the matrix %s has more values than it promises",
                       matrix.path);
    reading_describe(reading, "Octave text, the %s matrix %s",
                     matrix.layout == OCTAVE_SPARSE ? "sparse" : "dense", matrix.path);
    return SPC_OK;
}
