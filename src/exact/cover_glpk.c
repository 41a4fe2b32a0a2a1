/* The covering problem as an integer program. */
#include <glpk.h>
#include <math.h>
#include <setjmp.h>

#include "exact/cover.h"

enum { SLICE_STEPS = 500 }; /* the simplex method has no callback, so it runs in slices */

typedef struct {
    Context *ctx;
    const Cover *cover;
    double deadline, unit, bound; /* costs are divided by the unit, to suit GLPK's tolerances */
    int32_t *choice;
    int *indices;
    double *values;
    bool optimal;
    jmp_buf on_error;
} Program;

static bool in_time(Program *p) {
    return context_progress(p->ctx, "choosing", 0, 0) == SPC_OK && clock_seconds() < p->deadline;
}

static void watch(glp_tree *tree, void *program) {
    Program *p = program;
    int node = glp_ios_reason(tree) == GLP_ISELECT ? glp_ios_best_node(tree) : 0;
    if (node)
        p->bound = MAX(p->bound, glp_ios_node_bound(tree, node));
    if (!in_time(p))
        glp_ios_terminate(tree);
}

static void state_problem(const Program *p, glp_prob *lp) {
    const Cover *c = p->cover;
    glp_add_cols(lp, c->items);
    glp_add_rows(lp, c->needs.count);
    for (int item = 0; item < c->items; item++) {
        glp_set_col_kind(lp, item + 1, GLP_IV);
        glp_set_col_bnds(lp, item + 1, c->most[item] > 0 ? GLP_DB : GLP_FX, 0, c->most[item]);
        glp_set_obj_coef(lp, item + 1, c->cost[item] / p->unit);
    }
    for (int i = 0, k = 0; i < c->needs.count; i++) {
        int length = 0;
        for (; k < c->ends.at[i]; k++) {
            p->indices[++length] = c->members.at[k] + 1;
            p->values[length] = MIN(c->worth[c->members.at[k]], c->needs.at[i]);
        }
        glp_set_row_bnds(lp, i + 1, GLP_LO, c->needs.at[i], 0);
        glp_set_mat_row(lp, i + 1, length, p->indices, p->values);
    }
}

static void solve(Program *p, glp_prob *lp) {
    glp_smcp relaxed;
    glp_init_smcp(&relaxed);
    relaxed.msg_lev = GLP_MSG_OFF;
    relaxed.meth = GLP_DUALP;
    relaxed.it_lim = SLICE_STEPS;
    while (glp_simplex(lp, &relaxed) == GLP_EITLIM && in_time(p)) {
    }
    if (glp_get_status(lp) != GLP_OPT)
        return;
    p->bound = glp_get_obj_val(lp);

    glp_iocp whole;
    glp_init_iocp(&whole);
    whole.msg_lev = GLP_MSG_OFF;
    whole.gmi_cuts = whole.mir_cuts = GLP_ON;
    whole.br_tech = GLP_BR_PCH;
    whole.tol_obj = 1e-10;
    whole.cb_func = watch;
    whole.cb_info = p;
    glp_intopt(lp, &whole);
    p->optimal = glp_mip_status(lp) == GLP_OPT;
    if (!p->optimal && glp_mip_status(lp) != GLP_FEAS)
        return;
    for (int item = 0; item < p->cover->items; item++)
        p->choice[item] = (int32_t)lround(glp_mip_col_val(lp, item + 1));
    p->bound = MIN(p->bound, glp_mip_obj_val(lp));
}

static void escape(void *program) {
    longjmp(((Program *)program)->on_error, 1);
}

static int stay_quiet(void *unused, const char *text) {
    (void)unused, (void)text;
    return 1;
}

/* On an error GLPK aborts, unless its hook jumps out and its environment is then freed. */
static bool solve_guarded(Program *p) {
    if (setjmp(p->on_error)) {
        glp_free_env();
        return false;
    }
    glp_error_hook(escape, p);
    glp_term_hook(stay_quiet, NULL);
    glp_prob *lp = glp_create_prob();
    state_problem(p, lp);
    solve(p, lp);
    glp_free_env();
    return true;
}

Status cover_solve(Context *ctx, const Cover *c, double deadline, int32_t *choice, double *lower,
                   bool *optimal) {
    AUTO_FREE int *indices = mem_alloc((size_t)c->items + 1, sizeof *indices);
    AUTO_FREE double *values = mem_alloc((size_t)c->items + 1, sizeof *values);
    Program p = {ctx, c, deadline, INFINITY, 0, choice, indices, values};
    bool whole_costs = true;
    for (int32_t item = 0; item < c->items; item++) {
        p.unit = c->cost[item] > 0 ? MIN(p.unit, c->cost[item]) : p.unit;
        whole_costs &= c->cost[item] == floor(c->cost[item]);
    }
    p.unit = whole_costs || isinf(p.unit) ? 1 : p.unit;
    if (!indices || !values)
        return OUT_OF_MEMORY(ctx);
    if (!solve_guarded(&p))
        return FAIL(ctx, "GLPK could not solve the integer program; it may have run out of memory");
    double bound = whole_costs ? ceil(p.bound - 1e-6) : p.bound * p.unit;
    *optimal = p.optimal;
    *lower = MAX(*lower, p.optimal ? cover_cost(c, choice) : bound);
    return SPC_OK;
}
