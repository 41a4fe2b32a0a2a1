#include "io/matrix/mat/mat.h"

#include "config.h"
#include "io/matrix/mat/libmatio.h"
#include "io/matrix/mat/mat_check.h"
#include "io/matrix/mat/mat_hdf5.h"
#include "io/matrix/mat/octave_text.h"
#include "io/matrix/mat/variable_choice.h"
#include "io/stream/decode.h"

Likeness mat_detect(const Input *input) {
    return likely_if(input_starts_with(input, "MATLAB 5.0 MAT", 14) ||
                     input_starts_with(input, "MATLAB 7.3 MAT", 14) || mat_is_version_7_3(input) ||
                     mat_is_version_5(input) || mat_is_version_4(input));
}

#ifndef HAVE_MATIO

static Status read_matrix(Context *ctx, const Input *input, const ReadOptions *options,
                          Reading *reading) {
    (void)input;
    (void)options;
    (void)reading;
    return FAIL(ctx,
                "this build cannot read MATLAB files; configure it with libmatio-dev installed");
}

#else

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    VariablePath path;
    const matvar_t *variable;
} Found;

typedef struct {
    Found *at;
    size_t count, capacity;
} FoundList;

typedef struct {
    FILE *copy;
    mat_t *file;
    matvar_t **variables;
    FoundList matrices, name_lists;
    CaseSearch cases;
    size_t variable_count, variable_capacity;
} MatFile;

/* matio reports through one process-wide callback, which takes no argument of ours. */
static _Thread_local bool complained;

static void note_complaint(int level, char *message) {
    (void)message;
    complained |= level == MATIO_LOG_LEVEL_ERROR || level == MATIO_LOG_LEVEL_CRITICAL;
}

static void mat_file_free(MatFile *m) {
    for (size_t i = 0; i < m->variable_count; i++)
        libmatio.Mat_VarFree(m->variables[i]);
    free(m->variables);
    free(m->matrices.at);
    free(m->name_lists.at);
    if (m->file)
        libmatio.Mat_Close(m->file);
    if (m->copy)
        fclose(m->copy);
}

/* matio opens by name only, and the content may have come from an archive or a pipe. */
static Status open_copy(Context *ctx, MatFile *m, const char *data, size_t size) {
    if (!(m->copy = tmpfile()) || fwrite(data, 1, size, m->copy) != size || fflush(m->copy) != 0)
        return FAIL(ctx, "cannot make a temporary copy: %s", strerror(errno));
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(m->copy));
    libmatio.Mat_LogInitFunc(PACKAGE_NAME, note_complaint);
    m->file = libmatio.Mat_Open(path, MAT_ACC_RDONLY);
    return m->file ? SPC_OK : FAIL(ctx, "the MATLAB file is damaged or cut short");
}

static Status add_found(Context *ctx, FoundList *list, const Found *found) {
    if (!RESERVE(list->at, list->capacity, list->count + 1))
        return OUT_OF_MEMORY(ctx);
    list->at[list->count++] = *found;
    return SPC_OK;
}

static bool is_dense_and_real(const matvar_t *v) {
    return v->class_type != MAT_C_SPARSE && !v->isComplex;
}

static Status collect(Context *ctx, MatFile *m, matvar_t *v, const char *parent, int depth) {
    if (!v || v->rank != 2 || !v->dims || !v->data || depth > DEEPEST_STRUCT)
        return SPC_OK;
    Found found = {.variable = v};
    variable_path(found.path, parent, v->name ? v->name : "");
    if (v->class_type == MAT_C_STRUCT && v->dims[0] * v->dims[1] == 1)
        for (size_t i = 0; i < libmatio.Mat_VarGetNumberOfFields(v); i++)
            TRY(collect(ctx, m, libmatio.Mat_VarGetStructFieldByIndex(v, i, 0), found.path,
                        depth + 1));
    if (v->class_type == MAT_C_CELL && v->name && strcmp(v->name, "bus_name") == 0)
        return add_found(ctx, &m->name_lists, &found);
    if (v->class_type < MAT_C_SPARSE || v->class_type > MAT_C_UINT64)
        return SPC_OK;
    if (is_dense_and_real(v))
        case_offer(&m->cases, found.path, v->dims[1]);
    return add_found(ctx, &m->matrices, &found);
}

static Status read_variables(Context *ctx, MatFile *m) {
    for (complained = false;;) {
        if (!RESERVE(m->variables, m->variable_capacity, m->variable_count + 1))
            return OUT_OF_MEMORY(ctx);
        matvar_t *v = libmatio.Mat_VarReadNext(m->file);
        if (v)
            m->variables[m->variable_count++] = v;
        bool is_data = v && v->class_type != MAT_C_OBJECT && v->class_type <= MAT_C_UINT64;
        if (complained && (is_data || !v))
            return FAIL(ctx, "the MATLAB file is damaged, or too large for the memory");
        if (!v)
            return SPC_OK;
        complained = false;
        TRY(collect(ctx, m, v, "", 0));
    }
}

static Status choose(Context *ctx, const MatFile *m, const char *wanted, const Found **best,
                     Reading *reading) {
    if (m->matrices.count == 0)
        return FAIL(ctx, "the MATLAB file holds no numeric matrix");
    VariablePick variables = variable_pick(wanted);
    for (const Found *found = m->matrices.at; found < m->matrices.at + m->matrices.count; found++)
        variable_offer(&variables, found->path, found->variable->dims[0], found->variable->dims[1]);
    *best = &m->matrices.at[variables.pick.best];
    reading->has_dynamics = variables_have_dynamics(&variables);
    return variable_settle(ctx, &variables);
}

/* matio hands over every matrix of version 4 as doubles, and only its header tells otherwise. */
static bool is_single(const MatFile *m, const matvar_t *v) {
    if (libmatio.Mat_GetVersion(m->file) != MAT_FT_MAT4 || !v->name)
        return v->class_type == MAT_C_SINGLE;
    matvar_t *header = libmatio.Mat_VarReadInfo(m->file, v->name);
    bool single = header && header->data_type == MAT_T_SINGLE;
    libmatio.Mat_VarFree(header);
    return single;
}

static double number_at(const void *data, enum matio_types type, size_t k, UnheldInteger *unheld) {
    switch (data ? type : MAT_T_UNKNOWN) {
    case MAT_T_DOUBLE: return ((const double *)data)[k];
    case MAT_T_SINGLE: return ((const float *)data)[k];
    case MAT_T_INT8: return ((const int8_t *)data)[k];
    case MAT_T_UINT8: return ((const uint8_t *)data)[k];
    case MAT_T_INT16: return ((const int16_t *)data)[k];
    case MAT_T_UINT16: return ((const uint16_t *)data)[k];
    case MAT_T_INT32: return ((const int32_t *)data)[k];
    case MAT_T_UINT32: return ((const uint32_t *)data)[k];
    case MAT_T_INT64: return unheld_check_signed(unheld, ((const int64_t *)data)[k]);
    case MAT_T_UINT64: return unheld_check_unsigned(unheld, ((const uint64_t *)data)[k]);
    default: return NAN;
    }
}

static Status add_item(Context *ctx, Reading *reading, const matvar_t *v, const void *data,
                       size_t k, int64_t row, int64_t column, bool keeps_zero) {
    const mat_complex_split_t *parts = v->isComplex ? data : NULL;
    double value = number_at(parts ? parts->Re : data, v->data_type, k, &reading->unheld);
    double imaginary = parts ? number_at(parts->Im, v->data_type, k, &reading->unheld) : 0;
    if (value == 0 && imaginary == 0 && (!keeps_zero || v->isLogical))
        return context_poll(ctx);
    return reading_add(ctx, reading, row, column, value, imaginary);
}

static Status read_sparse(Context *ctx, const matvar_t *v, Reading *reading) {
    const mat_sparse_t *s = v->data;
    if (s->njc != v->dims[1] + 1 || !s->jc || s->jc[0] != 0)
        return FAIL(ctx, "the sparse matrix's column starts do not match its size");
    for (size_t column = 0; column < v->dims[1]; column++) {
        size_t end = s->jc[column + 1];
        if (end < s->jc[column] || end > s->nir || end > s->ndata || (end > 0 && !s->ir))
            return FAIL(ctx, "the sparse matrix promises more entries than it holds");
        for (size_t k = s->jc[column]; k < end; k++)
            TRY(add_item(ctx, reading, v, s->data, k, s->ir[k], (int64_t)column, true));
    }
    return SPC_OK;
}

/* MATLAB writes text as UTF-16 or UTF-8. What is no text gives an empty name. */
static Status add_name(Context *ctx, const matvar_t *v, StoredCase *stored) {
    char name[VARIABLE_PATH_SIZE];
    size_t used = 0;
    bool is_text = v && v->class_type == MAT_C_CHAR && v->data;
    if (is_text && v->data_size == 1)
        return stored_case_add_name(ctx, stored, v->data, v->nbytes);
    for (size_t i = 0; is_text && v->data_size == 2 && i < v->nbytes / 2; i++) {
        unsigned code = ((const uint16_t *)v->data)[i];
        int more = code < 0x80 ? 0 : code < 0x800 ? 1 : 2;
        if (used + 3 > sizeof name)
            break;
        name[used++] = (char)(more == 0 ? code : (0xff80U >> more) | (code >> (6 * more)));
        for (int k = more - 1; k >= 0; k--)
            name[used++] = (char)(0x80 | ((code >> (6 * k)) & 0x3f));
    }
    return stored_case_add_name(ctx, stored, used > 0 ? name : "", used);
}

static Status read_case(Context *ctx, const MatFile *m, const char *holder, Reading *reading) {
    VariablePath text;
    for (const Found *f = m->matrices.at; f < m->matrices.at + m->matrices.count; f++) {
        const matvar_t *v = f->variable;
        int which = case_table_at(holder, f->path);
        if (which < 0 || !is_dense_and_real(v))
            continue;
        StoredTable *table = &reading->stored_case.tables[which];
        TRY(stored_table_new(ctx, table, v->dims[0], v->dims[1]));
        for (size_t k = 0; k < table->rows * table->columns; k++)
            table->cells[k] = number_at(v->data, v->data_type, k, &reading->unheld);
    }
    variable_path(text, holder, "bus_name");
    for (size_t i = 0; i < m->name_lists.count; i++) {
        const Found *list = &m->name_lists.at[i];
        matvar_t *const *names = list->variable->data;
        size_t count = strcmp(list->path, text) == 0 ? list->variable->nbytes / sizeof(void *) : 0;
        for (size_t k = 0; k < count; k++)
            TRY(add_name(ctx, names[k], &reading->stored_case));
    }
    reading_describe(reading, "MATLAB, %s", case_phrase(holder, text));
    return SPC_OK;
}

static Status read_matrix(Context *ctx, const Input *input, const ReadOptions *options,
                          Reading *reading) {
    AUTO(mat_file_free) MatFile m = {0};
    AUTO(bytes_free) Bytes plain = {0};
    if (mat_is_version_7_3(input))
        return mat_hdf5_read(ctx, input, options, reading);
    if (mat_is_version_4(input))
        TRY(mat_check_version_4(ctx, input));
    else if (mat_is_version_5(input))
        TRY(mat_check_version_5(ctx, input, &plain, &reading->allowance));
    else
        return FAIL(ctx, "this is not a MATLAB file, or it is cut short");
    TRY(libmatio_load(ctx));
    TRY(open_copy(ctx, &m, plain.data ? plain.data : input->data,
                  plain.data ? plain.size : input->size));
    TRY(read_variables(ctx, &m));
    const char *holder;
    TRY(case_choose(ctx, &m.cases, options->variable, &holder));
    if (holder)
        return read_case(ctx, &m, holder, reading);
    const Found *found;
    TRY(choose(ctx, &m, options->variable, &found, reading));
    const matvar_t *v = found->variable;
    size_t rows = v->dims[0], columns = v->dims[1];
    TRY(reading_set_size(ctx, reading, (int64_t)rows, (int64_t)columns,
                         v->isLogical   ? VALUES_NONE
                         : v->isComplex ? VALUES_COMPLEX
                                        : VALUES_REAL));
    reading->triplets.is_single = is_single(&m, v);
    reading_describe(reading, "MATLAB, the %s matrix %s",
                     v->class_type == MAT_C_SPARSE ? "sparse" : "dense", found->path);
    if (v->class_type == MAT_C_SPARSE)
        return read_sparse(ctx, v, reading);
    for (size_t column = 0; column < columns; column++)
        for (size_t row = 0; row < rows; row++)
            TRY(add_item(ctx, reading, v, v->data, column * rows + row, (int64_t)row,
                         (int64_t)column, options->keep_zeros));
    return SPC_OK;
}

#endif

Status mat_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    /* Octave's text files go by the same ending, so --format mat may name one. */
    if (!mat_detect(input) && input_decode(ctx, input, options->encoding) == SPC_OK &&
        octave_text_detect(input))
        return octave_text_read(ctx, input, options, reading);
    return input_blame(ctx, read_matrix(ctx, input, options, reading), input, 0);
}
