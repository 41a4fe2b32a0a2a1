/* Bounds the goals of a search by a minimum cut between the ends of each branch. */
#include "grid/cuts.h"

#include <omp.h>

#include "grid/hypergraph.h"
#include "grid/measurement.h"

/* Two nodes that an attack must move apart. */
typedef struct {
    int32_t nodes[2];
    int32_t goal; /* of a state, or NONE */
    bool wanted;
    int32_t lower;
    Positions attacks[2];
} Pair;

typedef struct {
    Solver *solver;
    const Pattern *pattern;
    Hypergraph graph;
    Pair *pairs; /* one a branch, then one a state against its gauge */
    int32_t pair_count;

    Arena memory;
} Cuts;

static void cuts_free(Cuts *c) {
    for (int32_t i = 0; i < c->pair_count; i++) {
        positions_free(&c->pairs[i].attacks[FOR_LOWER]);
        positions_free(&c->pairs[i].attacks[FOR_UPPER]);
    }
    hypergraph_free(&c->graph);
    arena_free(&c->memory);
}

static Pair *state_pair(const Cuts *c, int32_t column) {
    int32_t n = c->pattern->n; /* the states from there on are the lines */
    return &c->pairs[column < n ? c->pattern->grid->branch_count + column : column - n];
}

/* The least bound of the pairs, one of which an attack on this meter must move apart. With `want`,
 * marks them to be computed. */
static int32_t meter_bound(const Cuts *c, const Meter *meter, bool want) {
    const Grid *g = c->pattern->grid;
    if (!reads_injection(meter)) {
        Pair *pair = meter->kind == FLOW ? &c->pairs[meter->branch]
                                         : state_pair(c, g->column_of[meter->bus]);
        pair->wanted |= want;
        return pair->lower;
    }
    int32_t least = UNCUTTABLE;
    for (int32_t k = g->branches_at.start[meter->bus]; k < g->branches_at.start[meter->bus + 1];
         k++) {
        int32_t i = g->branches_at.index[k];
        if (!g->branches[i].in_service)
            continue;
        c->pairs[i].wanted |= want;
        least = MIN(least, c->pairs[i].lower);
    }
    return least + hypergraph_omits_injection(&c->graph, meter->bus);
}

static void list_pairs(Cuts *c) {
    const Pattern *p = c->pattern;
    const Solver *solver = c->solver;
    for (int32_t i = 0; i < p->grid->branch_count; i++) {
        const int32_t *ends = p->grid->branches[i].ends;
        c->pairs[c->pair_count++] = (Pair){{bus_node(p, ends[0]), bus_node(p, ends[1])}, NONE};
    }
    for (int32_t bus = 0; bus < p->grid->bus_count; bus++)
        if (p->grid->column_of[bus] != NONE)
            c->pairs[c->pair_count++] =
                (Pair){{p->grid->column_of[bus], p->n + p->grid->island_of[bus]}, NONE};
    for (int32_t goal = 0; goal < solver->goal_count; goal++)
        if (solver->goals[goal].aim.is_state) {
            state_pair(c, solver->goals[goal].aim.position)->goal = goal;
            state_pair(c, solver->goals[goal].aim.position)->wanted = solver_is_open(solver, goal);
        }
    for (int32_t row = 0; row < p->m; row++) {
        int32_t merged = solver->system->merged_as[row];
        if (merged != NONE && solver->goal_of_row[merged] != NONE &&
            solver_is_open(solver, solver->goal_of_row[merged]))
            meter_bound(c, row_meter(p, row), true);
    }
}

/* The rows that really change when one side shifts; with negative reactances, terms may cancel. */
static bool evaluate(const System *system, const Positions *side, Scalar *sums, Positions *rows) {
    bool allocated = true;
    for (int pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < side->count; i++) {
            Vector v = side->at[i] < system->n ? system->columns[side->at[i]] : (Vector){0};
            for (int32_t k = 0; k < v.count; k++) {
                Scalar *sum = &sums[v.at[k].index];
                if (pass == 1 && !scalar_is_zero(*sum) &&
                    (allocated &= RESERVE(rows->at, rows->capacity, rows->count + 1)))
                    rows->at[rows->count++] = v.at[k].index;
                *sum = pass == 0 ? scalar_subtract(&system->field, *sum, v.at[k]) : SCALAR_ZERO;
            }
        }
    return allocated;
}

/* Such a side cannot be shifted, since the gauge of its free island has no entries. */
static bool holds_absent_gauge(const System *system, const Positions *side) {
    const Pattern *p = system->matrix->pattern;
    for (int32_t i = 0; i < side->count; i++) {
        int32_t node = side->at[i];
        if (node >= p->n && node < system->n && system->columns[node].count == 0 &&
            p->grid->reference_of[node - p->n] == NONE)
            return true;
    }
    return false;
}

static bool cut_pair(const Solver *solver, Cutter *cutter, Scalar *sums, Pair *pair) {
    const System *system = solver->system;
    int32_t enough = MIN(MIN(solver->ceiling, solver->best_size), UNCUTTABLE);
    for (int which = FOR_LOWER; which <= FOR_UPPER; which++) {
        Positions side;
        int32_t size = cutter_cut(cutter, which, pair->nodes, enough, &side);
        pair->lower = which == FOR_LOWER ? size : pair->lower;
        if (size == enough || holds_absent_gauge(system, &side))
            break;
        if (!evaluate(system, &side, sums, &pair->attacks[which]))
            return false;
        if (system_attack_size(system, &pair->attacks[which]) == pair->lower)
            break;
    }
    return true;
}

static Status cut_all_pairs(Cuts *c) {
    Solver *solver = c->solver;
    bool allocated = true;
#pragma omp parallel num_threads(solver->worker_count) reduction(& : allocated) if (c->pair_count > 1000)
    {
        Cutter cutter;
        Scalar *sums = mem_zeroed((size_t)solver->system->m, sizeof *sums);
        allocated = cutter_init(&(Context){0}, &cutter, &c->graph.network) == SPC_OK && sums;
#pragma omp for schedule(dynamic, 16)
        for (int32_t i = 0; i < c->pair_count; i++) {
            if (allocated && c->pairs[i].wanted && solver_may_go_on(solver))
                allocated = cut_pair(solver, &cutter, sums, &c->pairs[i]);
            if (omp_get_thread_num() == 0)
                (void)context_progress(solver->ctx, "cutting", i, c->pair_count);
        }
        cutter_free(&cutter);
        free(sums);
    }
    return allocated ? SPC_OK : OUT_OF_MEMORY(solver->ctx);
}

Status grid_bound_goals(Solver *solver) {
    const Pattern *p = solver->system->matrix->pattern;
    AUTO(cuts_free) Cuts c = {solver, p};
    c.pairs = ARENA_ARRAY(&c.memory, Pair, p->grid->branch_count + p->n);

    if (c.memory.failed)
        return OUT_OF_MEMORY(solver->ctx);
    TRY(hypergraph_build(solver->ctx, solver->system, &c.graph));
    list_pairs(&c);
    TRY(cut_all_pairs(&c));
    for (int32_t i = 0; i < c.pair_count; i++) {
        for (int which = FOR_LOWER; which <= FOR_UPPER; which++)
            if (c.pairs[i].attacks[which].count > 0)
                TRY(solver_offer(solver, &c.pairs[i].attacks[which], c.pairs[i].goal));
        if (c.pairs[i].goal != NONE)
            solver_raise_goal(solver, c.pairs[i].goal, c.pairs[i].lower);
    }
    for (int32_t row = 0; row < p->m; row++)
        if (solver->system->merged_as[row] != NONE)
            solver_raise_row(solver, solver->system->merged_as[row],
                             meter_bound(&c, row_meter(p, row), false));
    return SPC_OK;
}
