#include "generic/matching/matching.h"

#include "core/parallel.h"
#include "generic/matching/greedy.h"
#include "generic/matching/push_relabel.h"

void matching_free(Matching *matching) {
    free(matching->row_of);
    free(matching->column_of);
    *matching = (Matching){0};
}

static Status matching_new(Context *ctx, const Pattern *p, Matching *matching) {
    *matching = (Matching){.row_of = mem_alloc((size_t)p->n, sizeof(int32_t)),
                           .column_of = mem_alloc((size_t)p->m, sizeof(int32_t))};
    return matching->row_of && matching->column_of ? SPC_OK : OUT_OF_MEMORY(ctx);
}

static Status match_columns(Context *ctx, const Pattern *p, bool is_local, Matching *matching) {
    TRY(matching_new(ctx, p, matching));
    bool in_halves = !is_local && context_is_large(ctx, p->n, PARALLEL_FROM);
    TRY(match_greedily(ctx, p, in_halves, matching));
    return matching->size == p->n ? SPC_OK : push_relabel(ctx, p, matching);
}

/* Lines that must stay unmatched would evict each other for long, so the fewer side chooses. */
Status matching_find_local(Context *ctx, const Local *local, Matching *matching) {
    const Pattern *p = local->pattern;
    if (p->m >= p->n)
        return match_columns(ctx, p, local->is_local, matching);
    Pattern flipped = {
        .m = p->n, .n = p->m, .nnz = p->nnz, .by_row = p->by_column, .by_column = p->by_row};
    Status status = match_columns(ctx, &flipped, local->is_local, matching);
    *matching = (Matching){
        .size = matching->size, .row_of = matching->column_of, .column_of = matching->row_of};
    return status;
}

Status matching_find(Context *ctx, const Pattern *p, Matching *matching) {
    AUTO(local_free) Local local = {0};
    TRY(local_init(ctx, &local, p));
    if (!local.renumbered)
        return matching_find_local(ctx, &local, matching);
    AUTO(matching_free) Matching near = {0};
    TRY(matching_find_local(ctx, &local, &near));
    TRY(matching_new(ctx, p, matching));
    parallel_fill(ctx, matching->column_of, p->m, NONE);
    matching->size = near.size;
#pragma omp parallel for num_threads(threads_for(ctx, p->n))
    for (int32_t i = 0; i < p->n; i++) {
        int32_t column = local_original(&local, COLUMNS, i);
        matching->row_of[column] =
            near.row_of[i] == NONE ? NONE : local_original(&local, ROWS, near.row_of[i]);
        if (near.row_of[i] != NONE)
            matching->column_of[local_original(&local, ROWS, near.row_of[i])] = column;
    }
    return SPC_OK;
}
