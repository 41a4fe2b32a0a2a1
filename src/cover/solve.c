#include "cover/solve.h"

#include <string.h>

#include "cover/branch_and_cut.h"
#include "cover/greedy.h"
#include "cover/presolve.h"
#include "cover/proof.h"
#include "cover/tree_search.h"

void rounds_free(Rounds *rounds) {
    parts_free(&rounds->parts);
}

/* Its own error text is for one thread alone. */
static Status start_part(Part *part) {
    Context own = {0};
    TRY(cover_repair(&own, &part->cover, part->choice));
    TRY(cover_trim(&own, &part->cover, part->choice));
    TRY(cover_quick_bound(&own, &part->cover, &part->lower));
    part->is_optimal = part->lower >= cover_cost(&part->cover, part->choice);
    return SPC_OK;
}

/* A price that says "not here" would otherwise drown the others. */
static void drop_unaffordable(Part *part) {
    Cost upper = cover_cost(&part->cover, part->choice);
    for (int32_t item = 0; item < part->cover.items; item++)
        if (part->cover.cost[item] > upper)
            part->most[item] = 0;
}

static Status search_part(Context *ctx, Part *part, int64_t effort, double deadline) {
    size_t count = (size_t)part->cover.items + 1;
    AUTO_FREE int *indices = mem_alloc(count, sizeof *indices);
    AUTO_FREE double *values = mem_alloc(count, sizeof *values);
    Program p = {.ctx = ctx,
                 .cover = &part->cover,
                 .deadline = deadline,
                 .effort = effort,
                 .choice = part->choice,
                 .lower = part->lower,
                 .indices = indices,
                 .values = values};
    drop_unaffordable(part);
    bool is_trusted = costs_suit_glpk(&part->cover);
    if (!indices || !values || !program_run(&p, branch_and_cut))
        return SPC_NO_MEMORY;
    p.effort = effort;
    if (!is_trusted)
        TRY(prove_optimum(&p));
    part->is_optimal = p.is_optimal;
    part->lower = p.is_optimal ? cover_cost(&part->cover, part->choice) : p.lower;
    return SPC_OK;
}

static Status solve_part(Context *ctx, Part *part, int64_t effort, double deadline) {
    if (part->effort == 0)
        TRY(start_part(part));
    bool is_due = !part->is_optimal && part->effort < effort && clock_seconds() < deadline &&
                  !context_cancelled(ctx);
    part->effort = is_due ? effort : MAX(part->effort, 1);
    return is_due ? search_part(ctx, part, effort, deadline) : SPC_OK;
}

static int smallest_first(const void *a, const void *b) {
    const Part *left = a, *right = b;
    int32_t larger = left->cover.members.count - right->cover.members.count;
    return larger != 0 ? larger : left->items[0] - right->items[0];
}

/* GLPK is safe in threads only if it was built with thread-local storage. */
static int glpk_threads(Context *ctx) {
    return glp_config("TLS") ? context_threads(ctx) : 1;
}

/* The smallest go first, so that one hard part cannot take the time of all. */
static Status solve_parts(Context *ctx, Rounds *r, double deadline) {
    bool failed = false;
    qsort(r->parts.at, (size_t)r->parts.count, sizeof *r->parts.at, smallest_first);
#pragma omp parallel for schedule(dynamic) num_threads(glpk_threads(ctx))                          \
    reduction(|                                                                                    \
              : failed) if (r->parts.count > 4)
    for (int32_t i = 0; i < r->parts.count; i++)
        failed |= solve_part(ctx, &r->parts.at[i], r->effort, deadline) != SPC_OK;
    if (!failed)
        return SPC_OK;
    context_set_error(ctx, "not enough memory for the integer program, or GLPK failed");
    return SPC_NO_MEMORY;
}

Status cover_solve(Context *ctx, const Cover *c, double deadline, Rounds *r, int32_t *choice) {
    AUTO(presolved_free) Presolved presolved = {0};
    AUTO(parts_free) Parts earlier = r->parts;
    r->parts = (Parts){0};
    TRY(cover_presolve(ctx, c, &presolved));
    TRY(parts_split(ctx, &presolved.rest, &r->parts));
    Part *end = r->parts.at + r->parts.count;
    for (Part *part = r->parts.at; part < end; part++)
        for (int32_t i = 0; i < part->cover.items; i++) {
            int32_t item = part->items[i];
            part->choice[i] = MIN(MAX(choice[item] - presolved.taken[item], 0), part->most[i]);
        }
    parts_recall(&r->parts, &earlier);
    TRY(solve_parts(ctx, r, deadline));
    memcpy(choice, presolved.taken, (size_t)c->items * sizeof *choice);
    r->lower = cover_cost(c, choice);
    r->is_optimal = true;
    for (const Part *part = r->parts.at; part < end; part++) {
        for (int32_t i = 0; i < part->cover.items; i++)
            choice[part->items[i]] += part->choice[i];
        r->lower += part->lower;
        r->is_optimal &= part->is_optimal;
    }
    return SPC_OK;
}
