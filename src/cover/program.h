/* A covering problem as a program for GLPK, and what is known of its optimum. */
#pragma once

#include <glpk.h>

#include "cover/cover.h"

typedef struct {
    Context *ctx;
    const Cover *cover;
    double deadline;
    int64_t effort;  /* the nodes that a search may still make */
    int32_t *choice; /* the best so far; it meets every constraint */
    Cost lower;
    bool is_optimal;
    /* Room for a row or a solution, which GLPK counts from 1. */
    int *indices;
    double *values;
} Program;

/* Runs `work` on an empty problem. False if GLPK failed. */
bool with_glpk(void (*work)(void *data, glp_prob *lp), void *data);
/* Runs `solve` on the program, stated without costs. False if GLPK failed. */
bool program_run(Program *program, void (*solve)(Program *program, glp_prob *lp));
bool program_has_time(const Program *program);
/* Solves the linear relaxation from the present basis. False if it did not finish. */
bool program_relax(const Program *program, glp_prob *lp);
