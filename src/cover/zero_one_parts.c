#include "cover/zero_one_parts.h"

#include "core/disjoint_sets.h"
#include "core/memory.h"
#include "core/pattern.h"
#include "cover/zero_one_search.h"

/* A part is named by one of its variables, its root. */
typedef struct {
    ZeroOne *whole;
    Inequalities rows;      /* those that the fixed variables leave open, without them */
    int32_t *parent, *size; /* size is 0 for a variable in no row */
    int32_t *first_row, *next_row, *first_variable, *next_variable, *place;
    Arena memory;
} Splitting;

static void splitting_free(Splitting *s) {
    inequalities_free(&s->rows);
    arena_free(&s->memory);
}

static Status keep_if_open(Context *ctx, Splitting *s, const Inequality *row,
                           const int32_t *fixed) {
    size_t first = s->rows.addend_count;
    double need = row->need, least = 0;
    for (size_t k = row->first; k < row->end; k++) {
        Addend addend = s->whole->rows->addends[k];
        if (fixed && fixed[addend.index]) {
            need -= addend.factor;
            continue;
        }
        least += MIN(addend.factor, 0);
        TRY(inequalities_add(ctx, &s->rows, addend.index, addend.factor));
    }
    if (least < need - ENOUGH_BUT_FOR && s->rows.addend_count > first)
        return inequalities_close(ctx, &s->rows, need);
    s->rows.addend_count = first;
    return SPC_OK;
}

static void join_parts(Splitting *s) {
    const Addend *addends = s->rows.addends;
    for (int32_t v = 0; v < s->whole->count; v++)
        s->parent[v] = v;
    for (size_t row = 0; row < s->rows.count; row++)
        for (size_t k = s->rows.at[row].first; k < s->rows.at[row].end; k++) {
            int32_t root =
                root_of(s->parent, addends[s->whole->load ? 0 : s->rows.at[row].first].index);
            s->parent[root_of(s->parent, addends[k].index)] = root;
            s->size[addends[k].index] = 1;
        }
    for (int32_t row = (int32_t)s->rows.count - 1; row >= 0; row--) {
        int32_t root = root_of(s->parent, addends[s->rows.at[row].first].index);
        s->next_row[row] = s->first_row[root];
        s->first_row[root] = row;
    }
    for (int32_t v = s->whole->count - 1; v >= 0; v--)
        if (s->size[v] > 0) {
            int32_t root = root_of(s->parent, v);
            s->next_variable[v] = s->first_variable[root];
            s->first_variable[root] = v;
            s->size[root] += v != root;
        }
}

static Status solve_part(Context *ctx, const Splitting *s, int32_t root) {
    ZeroOne *whole = s->whole;
    AUTO(arena_free) Arena memory = {0};
    AUTO(inequalities_free) Inequalities rows = {0};
    double *cost = ARENA_ARRAY(&memory, double, s->size[root]);
    double *load = whole->load ? ARENA_ARRAY(&memory, double, s->size[root]) : NULL;
    int32_t *choice = ARENA_ARRAY(&memory, int32_t, s->size[root]);
    ZeroOne part = {&rows, 0, cost, load, whole->cap, whole->deadline, whole->effort, choice};
    if (memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t v = s->first_variable[root]; v != NONE; v = s->next_variable[v]) {
        s->place[v] = part.count++;
        cost[s->place[v]] = whole->cost[v];
        choice[s->place[v]] = whole->choice[v];
        if (load)
            load[s->place[v]] = whole->load[v];
    }
    for (int32_t row = s->first_row[root]; row != NONE; row = s->next_row[row]) {
        for (size_t k = s->rows.at[row].first; k < s->rows.at[row].end; k++)
            TRY(inequalities_add(ctx, &rows, s->place[s->rows.addends[k].index],
                                 s->rows.addends[k].factor));
        TRY(inequalities_close(ctx, &rows, s->rows.at[row].need));
    }
    TRY(zero_one_search(ctx, &part));
    for (int32_t v = s->first_variable[root]; v != NONE; v = s->next_variable[v])
        whole->choice[v] = choice[s->place[v]];
    whole->lower += part.lower;
    whole->is_optimal &= part.is_optimal;
    return SPC_OK;
}

static int smallest_first(const void *a, const void *b, void *sizes) {
    int32_t left = *(const int32_t *)a, right = *(const int32_t *)b;
    const int32_t *size = sizes;
    return size[left] != size[right] ? size[left] - size[right] : left - right;
}

Status zero_one_solve(Context *ctx, ZeroOne *p, const int32_t *fixed) {
    AUTO(splitting_free) Splitting s = {p};
    for (size_t row = 0; row < p->rows->count; row++)
        TRY(keep_if_open(ctx, &s, &p->rows->at[row], fixed));
    s.parent = ARENA_ARRAY(&s.memory, int32_t, p->count);
    s.size = ARENA_ZEROED(&s.memory, int32_t, p->count);
    s.first_row = arena_filled(&s.memory, p->count, NONE);
    s.next_row = ARENA_ARRAY(&s.memory, int32_t, s.rows.count);
    s.first_variable = arena_filled(&s.memory, p->count, NONE);
    s.next_variable = ARENA_ARRAY(&s.memory, int32_t, p->count);
    s.place = ARENA_ARRAY(&s.memory, int32_t, p->count);
    int32_t *roots = ARENA_ARRAY(&s.memory, int32_t, p->count), count = 0;
    if (s.memory.failed)
        return OUT_OF_MEMORY(ctx);
    join_parts(&s);
    for (int32_t v = 0; v < p->count; v++) {
        if (s.size[v] == 0)
            p->choice[v] = fixed && fixed[v];
        if (s.first_row[v] != NONE)
            roots[count++] = v;
    }
    qsort_r(roots, (size_t)count, sizeof *roots, smallest_first, s.size);
    p->lower = 0;
    p->is_optimal = true;
    for (int32_t i = 0; i < count; i++)
        TRY(solve_part(ctx, &s, roots[i]));
    return SPC_OK;
}
