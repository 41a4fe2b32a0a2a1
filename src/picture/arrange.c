/* The orders of a picture's rows and columns. */
#include <string.h>

#include "picture/picture.h"

typedef struct {
    Picture *picture;
    int32_t placed[2];
} Arranger;

/* Gives a line the next place, unless it has one. */
static void place(Arranger *placer, Axis axis, int32_t line) {
    Picture *picture = placer->picture;
    if (line == NONE || picture->place_of[axis][line] != NONE)
        return;
    picture->place_of[axis][line] = placer->placed[axis];
    picture->line_at[axis][placer->placed[axis]++] = line;
}

/* The attacked rows, then the others that see the shifted states and must stay quiet. */
static void place_attack(Arranger *placer, const Attack *attack) {
    const Adjacency *columns = &placer->picture->pattern->by_column;
    for (int32_t i = 0; i < attack->rows.count; i++)
        place(placer, ROWS, attack->rows.at[i]);
    for (int32_t i = 0; i < attack->columns.count; i++) {
        int32_t column = attack->columns.at[i];
        place(placer, COLUMNS, column);
        for (int32_t k = columns->start[column]; k < columns->start[column + 1]; k++)
            place(placer, ROWS, columns->index[k]);
    }
}

/* Block by block, with the matching on each block's diagonal. */
static void place_blocks(Arranger *placer, const Finding *summary) {
    const Pattern *p = placer->picture->pattern;
    for (int block = UNDER_DETERMINED; block <= OVER_DETERMINED; block++) {
        for (int32_t column = 0; column < p->n; column++)
            if (summary->blocks.of[COLUMNS][column] == block &&
                summary->matching.row_of[column] == NONE)
                place(placer, COLUMNS, column);
        for (int32_t column = 0; column < p->n; column++)
            if (summary->blocks.of[COLUMNS][column] == block) {
                place(placer, COLUMNS, column);
                place(placer, ROWS, summary->matching.row_of[column]);
            }
    }
}

/* Among equally weak columns, those of the earlier rows come first, so that entries show. */
static void place_weakest(Arranger *placer, const int32_t *rows, const int32_t *columns) {
    const Picture *picture = placer->picture;
    const Pattern *p = picture->pattern;
    const Bounds *row_index = picture_index(picture, ROWS, 0),
                 *index = picture_index(picture, COLUMNS, 0);
    for (int32_t i = 0, next = 0; i < p->m; i++) {
        int32_t row = rows[i], size = row_index[row].upper;
        place(placer, ROWS, row);
        while (columns && next < p->n && index[columns[next]].upper < size)
            place(placer, COLUMNS, columns[next++]);
        for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++)
            if (!columns || index[p->by_row.index[k]].upper == size)
                place(placer, COLUMNS, p->by_row.index[k]);
    }
}

bool picture_can_arrange(const Picture *picture) {
    switch (picture->order) {
    case ATTACK_FIRST: return picture_attack(picture) != NULL;
    case WEAKEST_FIRST: return picture->found[FIND_ROW_INDICES] != NULL;
    case IN_BLOCKS: return picture->found[FIND_SUMMARY] != NULL;
    default: return true;
    }
}

static Status rank_lines(Context *ctx, const Picture *picture, Axis axis, int32_t **order) {
    const Bounds *indices =
        picture->order == WEAKEST_FIRST ? picture_index(picture, axis, 0) : NULL;
    return indices ? order_weakest_first(ctx, indices, pattern_count(picture->pattern, axis), order)
                   : SPC_OK;
}

Status picture_arrange(Context *ctx, Picture *picture) {
    const Pattern *p = picture->pattern;
    if (!picture_can_arrange(picture))
        return SPC_OK;
    AUTO_FREE int32_t *rows = NULL;
    AUTO_FREE int32_t *columns = NULL;
    TRY(rank_lines(ctx, picture, ROWS, &rows));
    TRY(rank_lines(ctx, picture, COLUMNS, &columns));
    Arranger placer = {picture};
    memset(picture->place_of[ROWS], NONE, (size_t)p->m * sizeof(int32_t));
    memset(picture->place_of[COLUMNS], NONE, (size_t)p->n * sizeof(int32_t));
    if (picture->order == ATTACK_FIRST)
        place_attack(&placer, picture_attack(picture));
    if (picture->order == IN_BLOCKS)
        place_blocks(&placer, picture->found[FIND_SUMMARY]);
    if (rows)
        place_weakest(&placer, rows, columns);
    for (int32_t i = 0; i < p->m; i++)
        place(&placer, ROWS, i);
    for (int32_t i = 0; i < p->n; i++)
        place(&placer, COLUMNS, columns ? columns[i] : i);
    picture->revision++;
    return SPC_OK;
}
