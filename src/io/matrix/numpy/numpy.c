#include "io/matrix/numpy/numpy.h"

#include <string.h>

#include "io/matrix/numpy/npy_array.h"
#include "io/matrix/numpy/scipy_sparse.h"
#include "io/stream/pick.h"

Likeness npy_detect(const Input *input) {
    return likely_if(input_starts_with(input, "\x93NUMPY", 6));
}

static Status read_dense(Context *ctx, const Input *input, const ReadOptions *options,
                         Reading *reading) {
    Array a;
    TRY(array_parse(ctx, input, &a));
    if (a.dimensions != 1 && a.dimensions != 2)
        return FAIL(ctx, "the array has %d dimensions, not 2", a.dimensions);
    int64_t m = a.shape[0], n = a.shape[1];
    TRY(array_begin_matrix(ctx, &a, m, n, reading));
    for (int64_t k = 0; k < a.count; k++)
        TRY(array_add_item(ctx, &a, k, options->keep_zeros, a.by_columns ? k % m : k / n,
                           a.by_columns ? k / m : k % n, reading));
    reading_describe(reading, "a NumPy array%s", a.dimensions == 1 ? " of one column" : "");
    return SPC_OK;
}

Status npy_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    return input_blame(ctx, read_dense(ctx, input, options, reading), input, 0);
}

Likeness npz_detect(const Input *input) {
    const Members *members = input->members;
    for (size_t i = 0; i < members->count; i++)
        if (!npy_detect(&members->at[i]))
            return UNLIKE;
    return likely_if(members->count > 0);
}

static bool is_called(const Input *member, const char *wanted) {
    char stem[STEM_SIZE];
    return strcmp(path_stem(member->name, stem), wanted) == 0 || strcmp(member->name, wanted) == 0;
}

static Status read_chosen_array(Context *ctx, const Members *members, const char *wanted,
                                const ReadOptions *options, Reading *reading) {
    char stem[STEM_SIZE];
    Pick pick = {"--variable", "it holds several arrays", "no array has that name", wanted};
    for (const Input *member = members->at; member < members->at + members->count; member++)
        pick_offer(&pick, !wanted || is_called(member, wanted), "%s",
                   path_stem(member->name, stem));
    TRY(pick_settle(ctx, &pick));
    reading_describe(reading, "the variable %s", path_stem(members->at[pick.best].name, stem));
    return read_dense(ctx, &members->at[pick.best], options, reading);
}

static Status read_archive(Context *ctx, const Input *input, const ReadOptions *options,
                           Reading *reading) {
    const Members *members = input->members;
    bool is_scipys = members_find(members, "format.npy") && members_find(members, "data.npy");
    const char *named = options->variable ? options->variable : options->member;
    const char *wanted = is_scipys ? NULL : named;
    for (size_t i = 0; wanted && i < members->count; i++)
        if (is_called(&members->at[i], wanted))
            return read_chosen_array(ctx, members, wanted, options, reading);
    SparseParts parts;
    TRY(sparse_parts_find(ctx, members, wanted, &parts));
    if (parts.found)
        return scipy_sparse_read(ctx, input->name, &parts, options, reading);
    return read_chosen_array(ctx, members, wanted, options, reading);
}

Status npz_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    return input_blame(ctx, read_archive(ctx, input, options, reading), input, 0);
}
