/* A dense matrix is a dataset whose lines are its columns. A struct is a group, and so is a sparse
 * matrix, with the datasets jc, ir and data. */
#include "io/matrix/mat/mat_hdf5.h"

#include "io/matrix/mat/hdf5_objects.h"

#ifdef HAVE_MATIO

#include <string.h>

#include "core/text.h"
#include "io/isolated_reader.h"
#include "io/matrix/mat/variable_choice.h"

enum { ITEMS_AT_ONCE = 1 << 20, MOST_OBJECTS = 100000 };

/* A dataset without a class was not written by MATLAB, and is judged by its type. */
static const char NUMERIC_CLASSES[] =
    "|double|single|logical|int8|uint8|int16|uint16|int32|uint32|int64|uint64";

typedef struct {
    hid_t id;
    VariablePath path;
    uint64_t rows, columns;
    bool is_sparse, is_logical;
} StoredMatrix;

typedef struct {
    Context *ctx;
    VariablePick variables;
    StoredMatrix best; /* holds a reference of its own */
    int objects;       /* seen so far: groups can contain each other */
    CaseSearch cases;
    const char *holder; /* set for a second pass, which reads that case into `reading` */
    Reading *reading;
} Search;

/* One group of a search. */
typedef struct {
    Search *search;
    const char *path;
    int depth;
    Status status;
} GroupLevel;

static void search_free(Search *search) {
    hdf5_close(&search->best.id);
}

static void offer(Search *search, const StoredMatrix *matrix) {
    variable_offer(&search->variables, matrix->path, matrix->rows, matrix->columns);
    if (search->variables.pick.best + 1 != search->variables.pick.count)
        return;
    hdf5_close(&search->best.id);
    search->best = *matrix;
    libhdf5.H5Iinc_ref(matrix->id);
}

static Status read_case_table(Search *search, const Hdf5Array *array, int which) {
    AUTO(hdf5_numbers_free) Hdf5Numbers numbers = {0};
    Reading *reading = search->reading;
    StoredTable *table = &reading->stored_case.tables[which];
    TRY(hdf5_check_size(search->ctx, array, reading));
    TRY(hdf5_read_lines(search->ctx, array, 0, array->lines, &reading->unheld, &numbers));
    free(table->cells);
    *table = (StoredTable){TAKE(numbers.part[0]), array->length, array->lines};
    return SPC_OK;
}

static Status offer_dense(Search *search, StoredMatrix *matrix) {
    Hdf5Array array;
    uint64_t is_empty;
    TRY(hdf5_count_attribute(search->ctx, matrix->id, "MATLAB_empty", &is_empty));
    TRY(hdf5_describe(search->ctx, matrix->id, &array));
    if (is_empty || array.kind == HDF5_OTHER)
        return SPC_OK;
    int which = search->holder ? case_table_at(search->holder, matrix->path) : -1;
    if (which >= 0 && !array.is_complex)
        return read_case_table(search, &array, which);
    if (!search->holder && !array.is_complex)
        case_offer(&search->cases, matrix->path, array.lines);
    matrix->rows = array.length;
    matrix->columns = array.lines;
    offer(search, matrix);
    return SPC_OK;
}

static Status offer_sparse(Search *search, StoredMatrix *matrix) {
    AUTO(hdf5_close) hid_t starts = H5I_INVALID_HID;
    Hdf5Array array;
    TRY(hdf5_count_attribute(search->ctx, matrix->id, "MATLAB_sparse", &matrix->rows));
    TRY(hdf5_open_child(search->ctx, matrix->id, "jc", &starts));
    TRY(hdf5_describe(search->ctx, starts, &array));
    matrix->columns = MAX(array.lines * array.length, 1) - 1;
    matrix->is_sparse = true;
    offer(search, matrix);
    return SPC_OK;
}

static Status search_group(Search *search, hid_t group, const char *path, int depth);

static Status visit(const GroupLevel *level, hid_t group, const char *name) {
    Search *search = level->search;
    AUTO(hdf5_close) hid_t id = H5I_INVALID_HID;
    char class[HDF5_TEXT_SIZE];
    if (++search->objects > MOST_OBJECTS)
        return FAIL(search->ctx, "it holds more than %d variables and fields", MOST_OBJECTS);
    TRY(hdf5_open_child(search->ctx, group, name, &id));
    TRY(hdf5_text_attribute(search->ctx, id, "MATLAB_class", class));
    StoredMatrix matrix = {id, .is_logical = strcmp(class, "logical") == 0};
    variable_path(matrix.path, level->path, name);
    if (libhdf5.H5Iget_type(id) == H5I_DATASET)
        return choice_index(NUMERIC_CLASSES, class) >= 0 ? offer_dense(search, &matrix) : SPC_OK;
    if (libhdf5.H5Iget_type(id) != H5I_GROUP)
        return SPC_OK;
    if (libhdf5.H5Aexists(id, "MATLAB_sparse") != 0)
        return offer_sparse(search, &matrix);
    if (strcmp(class, "struct") == 0 && level->depth < DEEPEST_STRUCT)
        return search_group(search, id, matrix.path, level->depth + 1);
    return SPC_OK;
}

static herr_t visit_link(hid_t group, const char *name, const H5L_info_t *link, void *state) {
    (void)link;
    GroupLevel *level = state;
    if (*name != '#') /* MATLAB's own groups, such as #refs# */
        level->status = visit(level, group, name);
    return level->status != SPC_OK;
}

static Status search_group(Search *search, hid_t group, const char *path, int depth) {
    GroupLevel level = {search, path, depth, SPC_OK};
    if (libhdf5.H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, NULL, visit_link, &level) < 0)
        return hdf5_damaged(search->ctx);
    return level.status;
}

static Status begin_matrix(Context *ctx, const StoredMatrix *matrix, const Hdf5Array *values,
                           Reading *reading) {
    reading->triplets.is_single = values->is_single;
    return reading_set_size(ctx, reading, (int64_t)MIN(matrix->rows, INT64_MAX),
                            (int64_t)MIN(matrix->columns, INT64_MAX),
                            matrix->is_logical   ? VALUES_NONE
                            : values->is_complex ? VALUES_COMPLEX
                                                 : VALUES_REAL);
}

static Status add_item(Context *ctx, const Hdf5Numbers *numbers, size_t k, bool keeps_zero,
                       int64_t row, int64_t column, Reading *reading) {
    double value = numbers->part[0][k], imaginary = numbers->part[1] ? numbers->part[1][k] : 0;
    if (value == 0 && imaginary == 0 && (!keeps_zero || reading->triplets.field == VALUES_NONE))
        return SPC_OK;
    return reading_add(ctx, reading, row, column, value, imaginary);
}

static Status read_dense(Context *ctx, const StoredMatrix *matrix, bool keep_zeros,
                         Reading *reading) {
    Hdf5Array array;
    TRY(hdf5_describe(ctx, matrix->id, &array));
    TRY(begin_matrix(ctx, matrix, &array, reading));
    TRY(hdf5_check_size(ctx, &array, reading));
    /* Whole chunks at a time, so that none is unpacked twice. */
    uint64_t step =
        array.chunk_lines * MAX(ITEMS_AT_ONCE / MAX(array.length, 1) / array.chunk_lines, 1);
    for (uint64_t first = 0; first < array.lines; first += step) {
        AUTO(hdf5_numbers_free) Hdf5Numbers numbers = {0};
        uint64_t count = MIN(step, array.lines - first);
        TRY(hdf5_read_lines(ctx, &array, first, count, &reading->unheld, &numbers));
        for (uint64_t line = 0; line < count; line++)
            for (uint64_t row = 0; row < array.length; row++)
                TRY(add_item(ctx, &numbers, line * array.length + row, keep_zeros, (int64_t)row,
                             (int64_t)(first + line), reading));
    }
    return SPC_OK;
}

/* One of a sparse matrix's three arrays. Without entries, it has only jc. */
typedef struct {
    Hdf5Array array;
    Hdf5Numbers numbers;
    size_t count;
} List;

static void list_free(List *list) {
    hdf5_numbers_free(&list->numbers);
}

static Status read_list(Context *ctx, hid_t group, const char *name, List *list, Reading *reading) {
    AUTO(hdf5_close) hid_t id = H5I_INVALID_HID;
    if (libhdf5.H5Lexists(group, name, H5P_DEFAULT) == 0)
        return SPC_OK;
    TRY(hdf5_open_child(ctx, group, name, &id));
    TRY(hdf5_describe(ctx, id, &list->array));
    TRY(hdf5_check_size(ctx, &list->array, reading));
    list->count = list->array.lines * list->array.length;
    return hdf5_read_lines(ctx, &list->array, 0, list->array.lines, &reading->unheld,
                           &list->numbers);
}

static bool is_index(double number, double limit) {
    return number >= 0 && number <= limit && number == floor(number);
}

static Status read_sparse(Context *ctx, const StoredMatrix *matrix, Reading *reading) {
    AUTO(list_free) List starts = {0};
    AUTO(list_free) List rows = {0};
    AUTO(list_free) List values = {0};
    TRY(read_list(ctx, matrix->id, "jc", &starts, reading));
    TRY(read_list(ctx, matrix->id, "ir", &rows, reading));
    TRY(read_list(ctx, matrix->id, "data", &values, reading));
    TRY(begin_matrix(ctx, matrix, &values.array, reading));
    if (starts.count == 0 || starts.numbers.part[0][0] != 0)
        return FAIL(ctx, "the sparse matrix's column starts do not match its size");
    size_t held = MIN(rows.count, values.count);
    for (size_t column = 0, k = 0; column + 1 < starts.count; column++) {
        double end = starts.numbers.part[0][column + 1];
        if (!is_index(end, (double)held) || end < (double)k)
            return FAIL(ctx, "the sparse matrix promises more entries than it holds");
        for (; k < held && (double)k < end; k++) {
            double row = rows.numbers.part[0][k];
            if (!is_index(row, DIMENSION_LIMIT))
                return hdf5_damaged(ctx);
            TRY(add_item(ctx, &values.numbers, k, true, (int64_t)row, (int64_t)column, reading));
        }
    }
    return SPC_OK;
}

static Status read_file(Context *ctx, const Input *input, const ReadOptions *options,
                        Reading *reading) {
    AUTO(hdf5_close) hid_t file = H5I_INVALID_HID;
    AUTO(search_free) Search search = {ctx, variable_pick(options->variable), {H5I_INVALID_HID}};
    TRY(hdf5_open_file(ctx, input, &file));
    TRY(search_group(&search, file, "", 0));
    if (search.variables.pick.count == 0)
        return FAIL(ctx, "the MATLAB file holds no numeric matrix");
    TRY(case_choose(ctx, &search.cases, options->variable, &search.holder));
    if (search.holder) {
        VariablePath phrase;
        reading_describe(reading, "MATLAB 7.3, %s", case_phrase(search.holder, phrase));
        search.reading = reading;
        search.objects = 0;
        return search_group(&search, file, "", 0);
    }
    TRY(variable_settle(ctx, &search.variables));
    reading->has_dynamics = variables_have_dynamics(&search.variables);
    const StoredMatrix *matrix = &search.best;
    reading_describe(reading, "MATLAB 7.3, the %s matrix %s",
                     matrix->is_sparse ? "sparse" : "dense", matrix->path);
    return matrix->is_sparse ? read_sparse(ctx, matrix, reading)
                             : read_dense(ctx, matrix, options->keep_zeros, reading);
}

/* The HDF5 library trusts the sizes and addresses that a file gives. */
Status mat_hdf5_read(Context *ctx, const Input *input, const ReadOptions *options,
                     Reading *reading) {
    TRY(libhdf5_load(ctx)); /* here, since the reading process may open no file */
    return read_isolated(ctx, read_file, input, options, reading);
}

void mat_hdf5_serve(int argc, char **argv) {
    if (libhdf5_load(&(Context){0}) == SPC_OK)
        serve_isolated(read_file, argc, argv);
}

#endif
