#include "cover/proof.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "cover/grain.h"

enum { DEEPEST = 5000 };
static const double WHOLE_WITHIN = 1e-6, OBJECTIVE_SCALE = 1000;

typedef struct {
    Program program; /* first, so that the solver's argument leads here */
    glp_prob *lp;
    int32_t *least, *most; /* by item, at the present node */
    int32_t *rounded;
    Cost *reduced;
    Cost best, grain;
} Proof;

/* A choice must save this much to count as cheaper: the costs' grain, or a double's last digit. */
static Cost least_saving(const Proof *p) {
    return MAX(p->grain / 2, p->best * DBL_EPSILON);
}

static void consider(Proof *p, const int32_t *choice) {
    const Cover *c = p->program.cover;
    if (cover_cost(c, choice) >= p->best || !cover_is_met(c, choice))
        return;
    memcpy(p->program.choice, choice, (size_t)c->items * sizeof *choice);
    p->best = cover_cost(c, choice);
}

/* Whether a cheaper choice at this node could have more of the item than it must. */
static bool is_free(const Proof *p, int32_t item, Cost spare) {
    return p->least[item] < p->most[item] && p->program.cover->cost[item] < spare;
}

/* Only the free items have a cost, scaled anew, so that small ones count once the large are fixed.
 */
static double state_node(Proof *p, Cost spare) {
    const Cover *c = p->program.cover;
    double unit = DBL_MIN;
    for (int32_t item = 0; item < c->items; item++)
        if (is_free(p, item, spare))
            unit = MAX(unit, c->cost[item] / OBJECTIVE_SCALE);
    for (int32_t item = 0; item < c->items; item++) {
        bool is_open = is_free(p, item, spare);
        p->rounded[item] = is_open ? p->most[item] : p->least[item];
        glp_set_col_bnds(p->lp, item + 1, is_open ? GLP_DB : GLP_FX, p->least[item],
                         p->rounded[item]);
        glp_set_obj_coef(p->lp, item + 1, is_open ? c->cost[item] / unit : 0);
    }
    return unit;
}

/* On what a choice at this node adds to the cost of p->least, by weak duality. */
static Cost priced_bound(Proof *p, double unit, Cost spare) {
    const Cover *c = p->program.cover;
    Cost bound = 0;
    for (int32_t item = 0; item < c->items; item++)
        p->reduced[item] = c->cost[item];
    for (int32_t i = 0; i < c->needs.count; i++) {
        Positions members = cover_members(c, i);
        int64_t lack = cover_shortfall(c, i, p->least);
        Cost price = lack > 0 ? (Cost)MAX(glp_get_row_dual(p->lp, i + 1), 0) * unit : 0;
        bound += price * (Cost)lack;
        for (int32_t k = 0; k < members.count && price > 0; k++)
            p->reduced[members.at[k]] -= price * (Cost)MIN(c->worth[members.at[k]], lack);
    }
    for (int32_t item = 0; item < c->items; item++)
        if (is_free(p, item, spare) && p->reduced[item] < 0)
            bound += p->reduced[item] * (p->most[item] - p->least[item]);
    return bound;
}

/* How much of an item the relaxation takes. */
typedef enum { ITS_LEAST, MORE, A_FRACTION } Use;

static Use use_of(const Proof *p, int32_t item) {
    double amount = glp_get_col_prim(p->lp, item + 1);
    if (fabs(amount - round(amount)) > WHOLE_WITHIN)
        return A_FRACTION;
    return p->rounded[item] > p->least[item] ? MORE : ITS_LEAST;
}

/* The dearest item that is taken in part, or else the dearest that is taken beyond its least. */
static int32_t branching_item(const Proof *p, Cost spare) {
    const Cover *c = p->program.cover;
    int32_t best = NONE;
    Use best_use = ITS_LEAST;
    for (int32_t item = 0; item < c->items; item++) {
        if (!is_free(p, item, spare))
            continue;
        Use use = use_of(p, item);
        if (best == NONE || use > best_use || (use == best_use && c->cost[item] > c->cost[best])) {
            best = item;
            best_use = use;
        }
    }
    return best;
}

/* Says whether the node was searched to its end. */
static bool explore(Proof *p, int depth) {
    const Cover *c = p->program.cover;
    consider(p, p->least);
    Cost paid = cover_cost(c, p->least), spare = p->best - paid;
    double unit = state_node(p, spare);
    if (spare <= least_saving(p) || !cover_is_met(c, p->rounded))
        return true;
    p->program.effort--;
    if (depth > DEEPEST || p->program.effort < 0 || !program_has_time(&p->program) ||
        !program_relax(&p->program, p->lp))
        return false;
    for (int32_t item = 0; item < c->items; item++)
        p->rounded[item] =
            MIN((int32_t)ceil(glp_get_col_prim(p->lp, item + 1) - WHOLE_WITHIN), p->most[item]);
    consider(p, p->rounded);
    Cost bound = paid + priced_bound(p, unit, spare);
    if (depth == 0)
        p->program.lower = MAX(p->program.lower, MIN(bound, p->best) - least_saving(p));
    int32_t item = branching_item(p, spare);
    if (bound >= p->best - least_saving(p) || item == NONE)
        return true;
    int32_t least = p->least[item], most = p->most[item], split = MAX(p->rounded[item], least + 1);
    p->least[item] = split;
    bool is_done = explore(p, depth + 1);
    p->least[item] = least;
    p->most[item] = split - 1;
    is_done = is_done && explore(p, depth + 1);
    p->most[item] = most;
    return is_done;
}

static void solve(Program *program, glp_prob *lp) {
    Proof *p = (Proof *)program;
    p->lp = lp;
    program->is_optimal = explore(p, 0);
}

Status prove_optimum(Program *program) {
    const Cover *c = program->cover;
    AUTO(arena_free) Arena scratch = {0};
    Proof proof = {*program,
                   .least = ARENA_ZEROED(&scratch, int32_t, c->items),
                   .most = arena_copy(&scratch, c->most, (size_t)c->items, sizeof *c->most),
                   .rounded = ARENA_ARRAY(&scratch, int32_t, c->items),
                   .reduced = ARENA_ARRAY(&scratch, Cost, c->items),
                   .best = cover_cost(c, program->choice),
                   .grain = cost_grain(c)};
    if (scratch.failed || !program_run(&proof.program, solve))
        return SPC_NO_MEMORY;
    *program = proof.program;
    return SPC_OK;
}
