/* GLPK's own search. It compares costs within a tolerance, so its word is taken only where they are
 * small multiples of one unit. */
#pragma once

#include "cover/program.h"

bool costs_suit_glpk(const Cover *cover);

typedef struct {
    double size;
    bool is_trusted; /* the costs are whole numbers of it, so GLPK's optimum is the true one */
} CostUnit;

CostUnit cost_unit(const Cover *cover);
/* What GLPK is told of a cost. */
double cost_in_units(CostUnit unit, double cost);
/* GLPK's bound, raised to the next whole number of trusted units. */
double whole_units(double bound);

typedef struct {
    Program *program; /* for its deadline, and its effort, which is used up */
    /* Pseudocosts branch best, but GLPK first tries each variable on a copy of the whole program,
     * and makes no call that could stop it. So they are only for a small one. */
    bool uses_pseudocosts;
    bool uses_gomory_cuts;
    void (*offer)(void *owner, glp_tree *tree); /* called where GLPK would take a solution */
    /* If GLPK has only some of the rows: adds one that its relaxation breaks, if there is any. */
    bool (*add_row)(void *owner, glp_prob *lp);
    void *owner;
    double bound; /* in units: that of the relaxation, and then the best that was proved */
} TreeSearch;

/* The relaxation must be solved. Only a search that ran to its end leaves the status GLP_OPT. */
void tree_search_run(TreeSearch *search, glp_prob *lp);
