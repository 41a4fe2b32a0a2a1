#include "cover/program.h"
#include "core/threads.h"

#include <omp.h>
#include <setjmp.h>

enum { SLICE_STEPS = 500 }; /* the simplex method has no callback, so it runs in slices */

bool program_has_time(const Program *p) {
    if (omp_get_thread_num() == 0)
        (void)context_progress(p->ctx, "choosing", 0, 0);
    return context_has_time(p->ctx, p->deadline);
}

bool program_relax(const Program *p, glp_prob *lp) {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.meth = GLP_DUALP;
    options.it_lim = SLICE_STEPS;
    while (glp_simplex(lp, &options) == GLP_EITLIM)
        if (!program_has_time(p))
            return false;
    /* After any other failure, the status is undefined. */
    return glp_get_status(lp) == GLP_OPT;
}

static void state_problem(const Program *p, glp_prob *lp) {
    const Cover *c = p->cover;
    glp_add_cols(lp, c->items);
    glp_add_rows(lp, c->needs.count);
    for (int item = 0; item < c->items; item++) {
        glp_set_col_kind(lp, item + 1, GLP_IV);
        glp_set_col_bnds(lp, item + 1, c->most[item] > 0 ? GLP_DB : GLP_FX, 0, c->most[item]);
    }
    for (int i = 0; i < c->needs.count; i++) {
        Positions members = cover_members(c, i);
        for (int k = 0; k < members.count; k++) {
            p->indices[k + 1] = members.at[k] + 1;
            p->values[k + 1] = MIN(c->worth[members.at[k]], c->needs.at[i]);
        }
        glp_set_row_bnds(lp, i + 1, GLP_LO, c->needs.at[i], 0);
        glp_set_mat_row(lp, i + 1, members.count, p->indices, p->values);
    }
}

static void escape(void *on_error) {
    longjmp(*(jmp_buf *)on_error, 1);
}

static int stay_quiet(void *unused, const char *text) {
    (void)unused;
    (void)text;
    return 1;
}

typedef struct {
    void (*work)(void *data, glp_prob *lp);
    void *data;
    bool is_done;
} GlpkRun;

/* On an error GLPK aborts, unless its hook jumps out and its environment is then freed. */
static void *run_glpk(void *argument) {
    GlpkRun *run = argument;
    jmp_buf on_error;
    if (glp_init_env() > 1) /* 1 only says that it was set up already */
        return NULL;
    if (setjmp(on_error) == 0) {
        glp_error_hook(escape, &on_error);
        glp_term_hook(stay_quiet, NULL);
        run->work(run->data, glp_create_prob());
        run->is_done = true;
    }
    glp_free_env();
    return NULL;
}

/* With TLS, GLPK has an environment for each thread. One that is there already is the host
 * program's, whose problems must not be freed with ours. */
bool with_glpk(void (*work)(void *data, glp_prob *lp), void *data) {
    GlpkRun run = {work, data};
    pthread_t thread;
    if (glp_init_env() != 1)
        run_glpk(&run);
    else if (glp_config("TLS") && thread_start(&thread, 0, run_glpk, &run))
        pthread_join(thread, NULL);
    return run.is_done;
}

typedef struct {
    Program *program;
    void (*solve)(Program *, glp_prob *);
} ProgramRun;

static void state_and_solve(void *data, glp_prob *lp) {
    const ProgramRun *run = data;
    state_problem(run->program, lp);
    run->solve(run->program, lp);
}

bool program_run(Program *p, void (*solve)(Program *, glp_prob *)) {
    return with_glpk(state_and_solve, &(ProgramRun){p, solve});
}
