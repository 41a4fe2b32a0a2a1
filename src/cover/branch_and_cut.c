#include "cover/branch_and_cut.h"

#include <math.h>

#include "cover/grain.h"

enum { MOST_FOR_PSEUDOCOSTS = 1000000 };             /* items times entries */
static const double MOST_UNITS = 1e6, SAFETY = 1e-3; /* of a unit */

typedef struct {
    Program *program;
    double bound; /* in units */
    bool has_offered;
} Watch;

bool costs_suit_glpk(const Cover *c) {
    return highest_cost(c) <= MOST_UNITS * cost_grain(c);
}

/* GLPK takes this unchecked, so it must meet every constraint, as the program's choice does. */
static void offer_choice(Watch *w, glp_tree *tree) {
    const Program *p = w->program;
    for (int item = 0; item < p->cover->items; item++)
        p->values[item + 1] = p->choice[item];
    glp_ios_heur_sol(tree, p->values);
    w->has_offered = true;
}

static void watch(glp_tree *tree, void *data) {
    Watch *w = data;
    int reason = glp_ios_reason(tree);
    if (reason == GLP_IHEUR && !w->has_offered)
        offer_choice(w, tree);
    int node = reason == GLP_ISELECT || reason == GLP_IBRANCH ? glp_ios_best_node(tree) : 0;
    if (node)
        w->bound = MAX(w->bound, glp_ios_node_bound(tree, node));
    if (reason == GLP_IBRANCH)
        w->program->effort--;
    if (w->program->effort < 0 || !program_has_time(w->program))
        glp_ios_terminate(tree);
}

/* GLPK's solution is checked, since it meets the constraints only within a tolerance. */
static bool take_solution(Program *p, glp_prob *lp) {
    const Cover *c = p->cover;
    for (int item = 0; item < c->items; item++)
        p->indices[item] = (int)lround(glp_mip_col_val(lp, item + 1));
    if (!cover_is_met(c, p->indices))
        return false;
    if (cover_cost(c, p->indices) < cover_cost(c, p->choice))
        for (int item = 0; item < c->items; item++)
            p->choice[item] = p->indices[item];
    return true;
}

/* Pseudocosts branch best, but GLPK first tries each variable on a copy of the whole program, and
 * makes no call that could stop it. */
static bool is_small(const Cover *c) {
    return (int64_t)c->items * c->members.count <= MOST_FOR_PSEUDOCOSTS;
}

/* Only a search that ran to its end leaves the status GLP_OPT, so the return code adds nothing. */
static void search_tree(glp_prob *lp, Watch *w) {
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.gmi_cuts = GLP_ON;
    options.mir_cuts = GLP_ON;
    options.br_tech = is_small(w->program->cover) ? GLP_BR_PCH : GLP_BR_DTH;
    options.tol_obj = 1e-12;
    options.tol_int = 1e-9;
    options.cb_func = watch;
    options.cb_info = w;
    glp_intopt(lp, &options);
}

void branch_and_cut(Program *p, glp_prob *lp) {
    const Cover *c = p->cover;
    bool is_trusted = costs_suit_glpk(c);
    double unit = is_trusted ? cost_grain(c) : highest_cost(c) / MOST_UNITS;
    for (int item = 0; item < c->items; item++)
        if (c->most[item] > 0)
            glp_set_obj_coef(lp, item + 1,
                             is_trusted ? round(c->cost[item] / unit) : c->cost[item] / unit);
    if (!program_relax(p, lp))
        return;
    Watch w = {p, glp_get_obj_val(lp)};
    search_tree(lp, &w);
    int outcome = glp_mip_status(lp);
    bool is_valid = (outcome == GLP_OPT || outcome == GLP_FEAS) && take_solution(p, lp);
    if (!is_trusted)
        return;
    double units = ceil(w.bound - SAFETY - 1e-9 * w.bound);
    p->is_optimal =
        (is_valid && outcome == GLP_OPT) || units >= round((double)cover_cost(c, p->choice) / unit);
    p->lower = MAX(p->lower, (Cost)units * unit);
}
