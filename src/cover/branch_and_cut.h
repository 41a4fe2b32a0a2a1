/* GLPK's search, for a covering problem. */
#pragma once

#include "cover/program.h"

/* Improves the choice; and if the costs suit, the bound. */
void branch_and_cut(Program *program, glp_prob *lp);
