#include "io/matrix/numpy/scipy_sparse.h"

#include "io/matrix/numpy/npy_array.h"

typedef enum { CSR, CSC, BSR, COO, DIA, UNKNOWN_LAYOUT } SparseLayout;
static const char LAYOUTS[] = "csr|csc|bsr|coo|dia";

/* Every `step`th item of an array, from `first` on. */
typedef struct {
    Array array;
    int64_t first, step, count;
} IndexList;

typedef struct {
    Context *ctx;
    const SparseParts *parts;
    const ReadOptions *options;
    Reading *reading;
    SparseLayout layout;
    Array data;                                   /* without such a part, its kind is 'b' */
    int64_t size[2];                              /* by Axis; NONE until it is known */
    int64_t base;                                 /* of the indices */
    bool orientation_is_guessed, base_is_guessed; /* for the user to check */
} Sparse;

static bool has_part(const Sparse *s, SparsePart part) {
    return s->parts->at[part] != NULL;
}

static Status load_part(const Sparse *s, SparsePart part, Array *array) {
    const Input *member = s->parts->at[part];
    char name[CHOICE_SIZE];
    if (!member)
        return FAIL(s->ctx, "%s.npy is missing", sparse_part_name(part, name));
    TRY(context_prefix(s->ctx, array_parse(s->ctx, member, array), "%s", member->name));
    if (array->by_columns && array->dimensions > 1 && part != PART_COORDINATES)
        return FAIL(s->ctx, "%s is in Fortran order, which SciPy does not write", member->name);
    return SPC_OK;
}

static Status load_list(const Sparse *s, SparsePart part, IndexList *list) {
    *list = (IndexList){.step = 1};
    TRY(load_part(s, part, &list->array));
    list->count = list->array.count;
    return SPC_OK;
}

static int64_t index_at(const IndexList *list, int64_t k) {
    return array_index(&list->array, list->first + k * list->step);
}

/* The number of rows or columns that the indices need, counted from 0. */
static int64_t span_of(const IndexList *list) {
    int64_t span = 0;
    for (int64_t k = 0; k < list->count; k++)
        span = MAX(span, index_at(list, k) + 1);
    return span;
}

static bool has_zero(const IndexList *list) {
    for (int64_t k = 0; k < list->count; k++)
        if (index_at(list, k) == 0)
            return true;
    return false;
}

static Status begin_matrix(const Sparse *s) {
    return array_begin_matrix(s->ctx, &s->data, s->size[ROWS], s->size[COLUMNS], s->reading);
}

static Status add_item(const Sparse *s, int64_t row, int64_t column, int64_t item) {
    if (!has_part(s, PART_DATA))
        return reading_add(s->ctx, s->reading, row, column, 1, 0);
    bool is_padded = s->layout == BSR || s->layout == DIA;
    return array_add_item(s->ctx, &s->data, item, !is_padded, row, column, s->reading);
}

/* CSR and CSC have the same parts. Only a shape that is not square tells them apart. */
static void choose_orientation(Sparse *s, int64_t lines) {
    Array axes;
    if (s->data.dimensions == 3) {
        s->layout = BSR;
    } else if (has_part(s, PART_AXES) && load_part(s, PART_AXES, &axes) == SPC_OK &&
               axes.count == 1) {
        s->layout = array_index(&axes, 0) == 1 ? CSC : CSR;
    } else if (has_part(s, PART_ROW_STARTS) || has_part(s, PART_COLUMN_STARTS)) {
        s->layout = has_part(s, PART_ROW_STARTS) ? CSR : CSC;
    } else {
        s->layout = lines == s->size[COLUMNS] && lines != s->size[ROWS] ? CSC : CSR;
        s->orientation_is_guessed = s->size[ROWS] == s->size[COLUMNS];
    }
}

/* CSR and CSC are BSR with blocks of one entry. */
static Status add_blocks(const Sparse *s, const IndexList *starts, const IndexList *indices) {
    int64_t height = s->data.shape[1], width = s->data.shape[2];
    for (int64_t line = 0, k = 0; line + 1 < starts->count; line++) {
        int64_t end = index_at(starts, line + 1) - s->base;
        if (end < k || end > indices->count)
            return FAIL(s->ctx, "indptr is not ascending");
        for (; k < end; k++)
            for (int64_t cell = 0; cell < height * width; cell++) {
                int64_t along = line * height + cell / width;
                int64_t across =
                    MIN(index_at(indices, k) - s->base, INT32_MAX) * width + cell % width;
                TRY(add_item(s, s->layout == CSC ? across : along,
                             s->layout == CSC ? along : across, k * height * width + cell));
            }
    }
    return SPC_OK;
}

static Status read_compressed(Sparse *s) {
    IndexList starts, indices;
    TRY(load_list(s, PART_STARTS, &starts));
    TRY(load_list(s, PART_INDICES, &indices));
    int64_t height = s->data.shape[1], width = s->data.shape[2], lines = starts.count - 1;
    if (s->layout == UNKNOWN_LAYOUT)
        choose_orientation(s, lines);
    if (s->data.dimensions != (s->layout == BSR ? 3 : 1))
        return FAIL(s->ctx, "data has the wrong number of dimensions");
    if (height < 1 || width < 1 || height > DIMENSION_LIMIT || width > DIMENSION_LIMIT)
        return FAIL(s->ctx, "data has blocks of an impossible size");
    s->base = index_at(&starts, 0) == 1;
    Axis along = s->layout == CSC ? COLUMNS : ROWS;
    if (!has_part(s, PART_SHAPE)) {
        s->size[along] = lines * height;
        s->size[!along] = MIN(span_of(&indices) - s->base, INT32_MAX) * width;
    }
    if (lines * height != s->size[along] || index_at(&starts, 0) != s->base ||
        index_at(&starts, lines) - s->base != indices.count ||
        (has_part(s, PART_DATA) && indices.count != s->data.shape[0]))
        return FAIL(s->ctx, "indptr, indices, data and shape do not agree in length");
    TRY(begin_matrix(s));
    return add_blocks(s, &starts, &indices);
}

/* Newer versions of SciPy put the rows and then the columns in one array. Others list pairs. */
static Status load_coordinates(const Sparse *s, IndexList lists[2]) {
    if (!has_part(s, PART_COORDINATES)) {
        TRY(load_list(s, PART_ROWS, &lists[ROWS]));
        return load_list(s, PART_COLUMNS, &lists[COLUMNS]);
    }
    TRY(load_list(s, PART_COORDINATES, &lists[ROWS]));
    const Array *both = &lists[ROWS].array;
    if (both->count % 2 != 0 ||
        (both->dimensions > 1 && both->shape[0] != 2 && both->shape[1] != 2))
        return FAIL(s->ctx, "the coordinates are not those of a matrix");
    bool alternates = both->dimensions == 2 && (both->shape[0] != 2) != both->by_columns;
    lists[ROWS].count /= 2;
    lists[ROWS].step += alternates;
    lists[COLUMNS] = lists[ROWS];
    lists[COLUMNS].first = alternates ? 1 : lists[ROWS].count;
    return SPC_OK;
}

static Status read_coordinates(Sparse *s) {
    IndexList lists[2];
    TRY(load_coordinates(s, lists));
    int64_t count = lists[ROWS].count;
    if (lists[COLUMNS].count != count || (has_part(s, PART_DATA) && s->data.count != count))
        return FAIL(s->ctx, "row, col and data do not agree in length");
    int64_t span[2] = {span_of(&lists[ROWS]), span_of(&lists[COLUMNS])};
    bool may_count_from_one =
        !has_part(s, PART_FORMAT) && !has_zero(&lists[ROWS]) && !has_zero(&lists[COLUMNS]);
    if (s->options->from_zero != UNDECIDED && !has_part(s, PART_FORMAT))
        s->base = s->options->from_zero == NO;
    else if (may_count_from_one && has_part(s, PART_SHAPE))
        s->base = span[ROWS] > s->size[ROWS] || span[COLUMNS] > s->size[COLUMNS];
    s->base_is_guessed = may_count_from_one && s->base == 0 && s->options->from_zero == UNDECIDED;
    for (Axis axis = ROWS; !has_part(s, PART_SHAPE) && axis <= COLUMNS; axis++)
        s->size[axis] = span[axis] - s->base;
    TRY(begin_matrix(s));
    for (int64_t k = 0; k < count; k++)
        TRY(add_item(s, index_at(&lists[ROWS], k) - s->base, index_at(&lists[COLUMNS], k) - s->base,
                     k));
    return SPC_OK;
}

static Status read_diagonals(const Sparse *s) {
    Array offsets;
    TRY(load_part(s, PART_OFFSETS, &offsets));
    if (offsets.kind != 'i' || s->data.dimensions != 2 || offsets.count != s->data.shape[0] ||
        !has_part(s, PART_SHAPE))
        return FAIL(s->ctx, "offsets, data and shape do not agree");
    TRY(begin_matrix(s));
    for (int64_t k = 0; k < s->data.count; k++) {
        int64_t column = k % s->data.shape[1];
        double row = (double)column - array_number(&offsets, k / s->data.shape[1], 0);
        if (row >= 0 && row < (double)s->size[ROWS] && column < s->size[COLUMNS])
            TRY(add_item(s, (int64_t)row, column, k));
    }
    return SPC_OK;
}

static Status read_layout(Sparse *s) {
    if (!has_part(s, PART_FORMAT)) {
        if (has_part(s, PART_STARTS))
            s->layout = UNKNOWN_LAYOUT;
        else
            s->layout = has_part(s, PART_OFFSETS) ? DIA : COO;
        return SPC_OK;
    }
    Array format;
    char name[4] = "";
    TRY(load_part(s, PART_FORMAT, &format));
    for (size_t i = 0, length = 0; format.count > 0 && i < format.item_size && length < 3; i++)
        if (format.data[i])
            name[length++] = (char)format.data[i];
    int layout = choice_index(LAYOUTS, name);
    s->layout = (SparseLayout)layout;
    return layout >= 0 ? SPC_OK : FAIL(s->ctx, "a SciPy matrix must be one of %s", LAYOUTS);
}

static Status read_shape(Sparse *s) {
    Array shape;
    TRY(load_part(s, PART_SHAPE, &shape));
    if (shape.count != 2)
        return FAIL(s->ctx, "a SciPy matrix must have two dimensions");
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        s->size[axis] = array_index(&shape, axis);
    return SPC_OK;
}

static Status read_entries(Sparse *s) {
    switch (s->layout) {
    case COO: return read_coordinates(s);
    case DIA: return read_diagonals(s);
    default: return read_compressed(s);
    }
}

static void warn_of_guesses(const Sparse *s, const char *file_name) {
    if (s->orientation_is_guessed && !s->options->transpose)
        context_warn(s->ctx,
                     "%s does not say whether indptr runs over rows (CSR) or columns (CSC); it is "
                     "read as CSR, and if it is CSC, say --transpose",
                     file_name);
    if (!has_part(s, PART_SHAPE))
        context_warn(s->ctx,
                     "%s has no shape, so it is sized by the largest indices; states past those, "
                     "which no sensor sees, would be lost, and answers too safe",
                     file_name);
    if (s->base_is_guessed)
        context_warn(
            s->ctx,
            "%s: no index is 0, but they are counted from 0 as in NumPy; --base 1 counts from 1",
            file_name);
}

Status scipy_sparse_read(Context *ctx, const char *file_name, const SparseParts *parts,
                         const ReadOptions *options, Reading *reading) {
    Sparse s = {ctx,
                parts,
                options,
                reading,
                .data = {.kind = 'b', .dimensions = 1, .shape = {0, 1, 1}},
                .size = {NONE, NONE}};
    TRY(read_layout(&s));
    if (has_part(&s, PART_SHAPE))
        TRY(read_shape(&s));
    if (has_part(&s, PART_DATA))
        TRY(load_part(&s, PART_DATA, &s.data));
    TRY(read_entries(&s));
    char name[CHOICE_SIZE];
    reading_describe(reading, "%s sparse matrix (%s)%s%s",
                     has_part(&s, PART_FORMAT) ? "a SciPy" : "the parts of a",
                     choice_word(LAYOUTS, (int)s.layout, name), s.base ? " counted from 1" : "",
                     has_part(&s, PART_DATA) ? "" : " without values");
    warn_of_guesses(&s, file_name);
    return SPC_OK;
}
