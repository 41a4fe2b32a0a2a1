#include "io/matrix/numpy/sparse_parts.h"

#include <stdio.h>
#include <string.h>

#include "io/matrix/numpy/npy_array.h"
#include "io/stream/pick.h"

enum { MOST_MATRICES = 64 };

static const char *const NAMES[PART_COUNT] = {
    [PART_FORMAT] = "format",
    [PART_SHAPE] = "shape|size|dims",
    [PART_DATA] = "data|values|value|vals|val|v|nzval|weights|weight",
    [PART_STARTS] = "indptr",
    [PART_ROW_STARTS] = "rowptr|row_ptr|crow_indices",
    [PART_COLUMN_STARTS] = "colptr|col_ptr|ccol_indices|jc",
    [PART_INDICES] = "indices|rowval|colval|ir",
    [PART_ROWS] = "row|rows|i|rowind|row_ind|row_idx|row_indices",
    [PART_COLUMNS] = "col|cols|column|columns|j|colind|col_ind|col_idx|col_indices",
    [PART_COORDINATES] = "coords",
    [PART_OFFSETS] = "offsets",
    [PART_AXES] = "compressed_axes",
};

const char *sparse_part_name(SparsePart part, char name[CHOICE_SIZE]) {
    return choice_word(NAMES[part], 0, name);
}

/* The part that a member is, or PART_COUNT; and what its name has before the part's. */
static SparsePart split_name(const Input *member, char prefix[STEM_SIZE]) {
    char stem[STEM_SIZE];
    const char *base = path_base(member->name);
    size_t length = strlen(base);
    length -= length > 4 && strcmp(base + length - 4, ".npy") == 0 ? 4 : 0;
    snprintf(stem, sizeof stem, "%.*s", (int)length, base);
    for (size_t start = 0; stem[start]; start++) {
        if (start > 0 && stem[start - 1] != '_' && stem[start - 1] != '.')
            continue;
        for (SparsePart part = 0; part < PART_COUNT; part++)
            if (choice_index(NAMES[part], stem + start) >= 0) {
                snprintf(prefix, STEM_SIZE, "%.*s", (int)start - (start > 0), stem);
                return part;
            }
    }
    return PART_COUNT;
}

static bool is_index_list(const Input *member) {
    Array array;
    return member && array_parse(&(Context){0}, member, &array) == SPC_OK &&
           array.dimensions == 1 && (array.count == 0 || array_index(&array, 0) >= 0);
}

static SparseParts gather(const Members *members, const char *prefix) {
    SparseParts parts = {0};
    const Input **at = parts.at;
    for (const Input *member = members->at; member < members->at + members->count; member++) {
        char own[STEM_SIZE];
        SparsePart part = split_name(member, own);
        if (part != PART_COUNT && strcmp(own, prefix) == 0 && !at[part])
            at[part] = member;
    }
    if (!at[PART_STARTS])
        at[PART_STARTS] = at[PART_ROW_STARTS] ? at[PART_ROW_STARTS] : at[PART_COLUMN_STARTS];
    if (at[PART_STARTS] && !at[PART_INDICES])
        at[PART_INDICES] = at[at[PART_COLUMN_STARTS] ? PART_ROWS : PART_COLUMNS];
    /* PyTorch and TensorFlow call the coordinates indices. */
    if (!at[PART_STARTS] && !at[PART_COORDINATES] && !is_index_list(at[PART_INDICES]))
        at[PART_COORDINATES] = at[PART_INDICES];
    parts.found = (at[PART_STARTS] && at[PART_INDICES]) ||
                  (is_index_list(at[PART_ROWS]) && is_index_list(at[PART_COLUMNS])) ||
                  (at[PART_DATA] && (at[PART_FORMAT] || at[PART_COORDINATES] ||
                                     (at[PART_OFFSETS] && at[PART_SHAPE])));
    return parts;
}

/* savez(file, A.data, A.indices, A.indptr) names them by their places. */
static SparseParts gather_unnamed(const Members *members) {
    SparseParts parts = {.at = {[PART_DATA] = members_find(members, "arr_0.npy"),
                                [PART_INDICES] = members_find(members, "arr_1.npy"),
                                [PART_STARTS] = members_find(members, "arr_2.npy"),
                                [PART_SHAPE] = members_find(members, "arr_3.npy")}};
    Array indices, starts;
    parts.found = parts.at[PART_DATA] && is_index_list(parts.at[PART_INDICES]) &&
                  is_index_list(parts.at[PART_STARTS]) &&
                  array_parse(&(Context){0}, parts.at[PART_INDICES], &indices) == SPC_OK &&
                  array_parse(&(Context){0}, parts.at[PART_STARTS], &starts) == SPC_OK &&
                  array_index(&starts, 0) == 0 &&
                  array_index(&starts, starts.count - 1) == indices.count;
    return parts;
}

/* The member that stands for its matrix, so that each is offered once. */
static const Input *leading_member(const SparseParts *parts) {
    if (parts->at[PART_DATA])
        return parts->at[PART_DATA];
    return parts->at[PART_STARTS] ? parts->at[PART_STARTS] : parts->at[PART_ROWS];
}

Status sparse_parts_find(Context *ctx, const Members *members, const char *wanted,
                         SparseParts *parts) {
    Pick pick = {"--variable", "it holds several sparse matrices", "no matrix has that name",
                 wanted};
    *parts = gather(members, "");
    if (parts->found && !wanted)
        return SPC_OK;
    for (size_t i = 0; i < MIN(members->count, (size_t)MOST_MATRICES * PART_COUNT); i++) {
        char prefix[STEM_SIZE];
        if (split_name(&members->at[i], prefix) == PART_COUNT || *prefix == '\0')
            continue;
        SparseParts these = gather(members, prefix);
        if (!these.found || leading_member(&these) != &members->at[i])
            continue;
        bool fits = !wanted || strcmp(prefix, wanted) == 0;
        pick_offer(&pick, fits, "%s", prefix);
        if (fits)
            *parts = these;
        TRY(context_poll(ctx));
    }
    if (pick.count > 0)
        return pick_settle(ctx, &pick);
    *parts = wanted ? (SparseParts){0} : gather_unnamed(members);
    return SPC_OK;
}
