#include "cover/tree_search.h"

#include <limits.h>
#include <math.h>

#include "cover/grain.h"

static const double MOST_UNITS = 1e6, SAFETY = 1e-3; /* of a unit */

bool costs_suit_glpk(const Cover *c) {
    return highest_cost(c) <= MOST_UNITS * cost_grain(c);
}

CostUnit cost_unit(const Cover *c) {
    bool is_trusted = costs_suit_glpk(c);
    return (CostUnit){is_trusted ? cost_grain(c) : highest_cost(c) / MOST_UNITS, is_trusted};
}

double cost_in_units(CostUnit unit, double cost) {
    return unit.is_trusted ? round(cost / unit.size) : cost / unit.size;
}

double whole_units(double bound) {
    return ceil(bound - SAFETY - 1e-9 * bound);
}

enum { GRACE_MILLISECONDS = 1000 };

static void watch(glp_tree *tree, void *data) {
    TreeSearch *s = data;
    int reason = glp_ios_reason(tree);
    if (reason == GLP_IHEUR)
        s->offer(s->owner, tree);
    if (reason == GLP_IROWGEN && s->add_row)
        s->add_row(s->owner, glp_ios_get_prob(tree));
    int node = reason == GLP_ISELECT || reason == GLP_IBRANCH ? glp_ios_best_node(tree) : 0;
    if (node)
        s->bound = MAX(s->bound, glp_ios_node_bound(tree, node));
    if (reason == GLP_IBRANCH)
        s->program->effort--;
    if (s->program->effort < 0 || !program_has_time(s->program))
        glp_ios_terminate(tree);
}

void tree_search_run(TreeSearch *s, glp_prob *lp) {
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.gmi_cuts = s->uses_gomory_cuts ? GLP_ON : GLP_OFF;
    options.mir_cuts = GLP_ON;
    options.sr_heur = s->add_row ? GLP_OFF : GLP_ON; /* its rounding knows only the rows it has */
    options.br_tech = s->uses_pseudocosts ? GLP_BR_PCH : GLP_BR_DTH;
    options.tol_obj = 1e-12;
    options.tol_int = 1e-9;
    /* Within the linear program of one node, GLPK makes no call back. */
    options.tm_lim = (int)fmin(
        fmax(s->program->deadline - clock_seconds(), 0) * 1000 + GRACE_MILLISECONDS, INT_MAX);
    options.cb_func = watch;
    options.cb_info = s;
    glp_intopt(lp, &options);
}
