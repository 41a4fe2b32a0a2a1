#include "cover/branch_and_cut.h"

#include <math.h>

#include "cover/tree_search.h"

enum { MOST_FOR_PSEUDOCOSTS = 1000000 }; /* items times entries */

typedef struct {
    const Program *program;
    bool is_made;
} FirstOffer;

/* GLPK takes this unchecked, so it must meet every constraint, as the program's choice does. */
static void offer_choice(void *owner, glp_tree *tree) {
    FirstOffer *offer = owner;
    const Program *p = offer->program;
    if (offer->is_made)
        return;
    for (int item = 0; item < p->cover->items; item++)
        p->values[item + 1] = p->choice[item];
    glp_ios_heur_sol(tree, p->values);
    offer->is_made = true;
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

void branch_and_cut(Program *p, glp_prob *lp) {
    const Cover *c = p->cover;
    CostUnit unit = cost_unit(c);
    for (int item = 0; item < c->items; item++)
        if (c->most[item] > 0)
            glp_set_obj_coef(lp, item + 1, cost_in_units(unit, c->cost[item]));
    if (!program_relax(p, lp))
        return;
    TreeSearch search = {.program = p,
                         .uses_pseudocosts =
                             (int64_t)c->items * c->members.count <= MOST_FOR_PSEUDOCOSTS,
                         .uses_gomory_cuts = true,
                         .offer = offer_choice,
                         .owner = &(FirstOffer){p},
                         .bound = glp_get_obj_val(lp)};
    tree_search_run(&search, lp);
    int outcome = glp_mip_status(lp);
    bool is_valid = (outcome == GLP_OPT || outcome == GLP_FEAS) && take_solution(p, lp);
    if (!unit.is_trusted)
        return;
    double units = whole_units(search.bound);
    p->is_optimal = (is_valid && outcome == GLP_OPT) ||
                    units >= cost_in_units(unit, (double)cover_cost(c, p->choice));
    p->lower = MAX(p->lower, (Cost)units * unit.size);
}
