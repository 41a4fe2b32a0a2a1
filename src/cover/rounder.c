#include "cover/rounder.h"

Status rounder_init(Context *ctx, Rounder *r, const ZeroOne *p) {
    const Inequalities *rows = p->rows;
    *r = (Rounder){p};
    r->fraction = ARENA_ARRAY(&r->memory, double, p->count);
    r->choice = ARENA_ARRAY(&r->memory, int32_t, p->count);
    r->order = ARENA_ARRAY(&r->memory, int32_t, p->count);
    r->slack = ARENA_ARRAY(&r->memory, double, rows->count);
    r->first_use = ARENA_ZEROED(&r->memory, size_t, p->count + 2);
    r->uses = ARENA_ARRAY(&r->memory, Addend, rows->addend_count);
    if (r->memory.failed)
        return OUT_OF_MEMORY(ctx);
    /* first_use[v + 1] is the write position of a variable, and so ends as its end. */
    for (size_t k = 0; k < rows->addend_count; k++)
        r->first_use[rows->addends[k].index + 2]++;
    for (int32_t v = 0; v < p->count; v++) {
        r->first_use[v + 2] += r->first_use[v + 1];
        r->order[v] = v;
    }
    for (size_t row = 0; row < rows->count; row++)
        for (size_t k = rows->at[row].first; k < rows->at[row].end; k++)
            r->uses[r->first_use[rows->addends[k].index + 1]++] =
                (Addend){(int32_t)row, rows->addends[k].factor};
    return SPC_OK;
}

void rounder_free(Rounder *r) {
    arena_free(&r->memory);
}

static int least_wanted_first(const void *a, const void *b, void *fractions) {
    int32_t left = *(const int32_t *)a, right = *(const int32_t *)b;
    const double *fraction = fractions;
    if (fraction[left] != fraction[right])
        return fraction[left] < fraction[right] ? -1 : 1;
    return right - left;
}

static void drop_if_spare(Rounder *r, int32_t v) {
    for (size_t k = r->first_use[v]; k < r->first_use[v + 1]; k++)
        if (r->slack[r->uses[k].index] - r->uses[k].factor < -ENOUGH_BUT_FOR / 100)
            return;
    r->choice[v] = 0;
    for (size_t k = r->first_use[v]; k < r->first_use[v + 1]; k++)
        r->slack[r->uses[k].index] -= r->uses[k].factor;
}

/* Takes all that the cap allows, the most wanted first, and then drops what is spare. */
void rounder_round(Rounder *r) {
    const ZeroOne *p = r->program;
    double used = 0;
    qsort_r(r->order, (size_t)p->count, sizeof *r->order, least_wanted_first, r->fraction);
    for (int32_t i = p->count - 1; i >= 0; i--) {
        int32_t v = r->order[i];
        double load = p->load ? p->load[v] : 0;
        r->choice[v] = load == 0 || is_within_cap(used + load, p->cap);
        used += r->choice[v] * load;
    }
    for (size_t row = 0; row < p->rows->count; row++)
        r->slack[row] = inequality_slack(p->rows, row, r->choice);
    for (int32_t i = 0; i < p->count; i++)
        if (r->choice[r->order[i]] && p->cost[r->order[i]] > 0)
            drop_if_spare(r, r->order[i]);
    for (int32_t i = 0; i < p->count; i++)
        if (r->choice[r->order[i]])
            drop_if_spare(r, r->order[i]);
}
