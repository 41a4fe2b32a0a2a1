#include "generic/matching.h"

#include <string.h>

#include "generic/push_relabel.h"

void matching_free(Matching *matching) {
    free(matching->row_of);
    free(matching->column_of);
    *matching = (Matching){0};
}

static void match_greedily(const Pattern *p, Matching *matching) {
    const int32_t *start = p->by_column.start, *index = p->by_column.index;
    for (int32_t column = 0; column < p->n; column++) {
        matching->row_of[column] = NONE;
        for (int32_t k = start[column]; k < start[column + 1]; k++)
            if (matching->column_of[index[k]] == NONE) {
                matching->column_of[index[k]] = column;
                matching->row_of[column] = index[k];
                matching->size++;
                break;
            }
    }
}

Status matching_find(Context *ctx, const Pattern *p, Matching *matching) {
    *matching = (Matching){.row_of = mem_alloc((size_t)p->n, sizeof(int32_t)),
                           .column_of = mem_alloc((size_t)p->m, sizeof(int32_t))};
    if (!matching->row_of || !matching->column_of)
        return OUT_OF_MEMORY(ctx);
    memset(matching->column_of, NONE, (size_t)p->m * sizeof(int32_t));
    match_greedily(p, matching);
    return matching->size == MIN(p->m, p->n) ? SPC_OK : push_relabel(ctx, p, matching);
}
