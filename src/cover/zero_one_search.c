#include "cover/zero_one_search.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "cover/grain.h"
#include "cover/rounder.h"
#include "cover/tree_search.h"

enum { MOST_FOR_PSEUDOCOSTS = 3000000 }; /* variables times addends */
enum { TALL_ROWS_A_VARIABLE = 3 };

typedef struct {
    ZeroOne *program;
    Program clock; /* its deadline and effort, and room for GLPK's rows */
    Rounder rounder;
    CostUnit unit;
    double bound;     /* in units */
    double load_unit; /* of which all loads are whole multiples, or 0. GLPK's cuts need that */
    bool has_finished;
} ZeroOneSearch;

static void search_free(ZeroOneSearch *s) {
    rounder_free(&s->rounder);
    free(s->clock.indices);
    free(s->clock.values);
}

/* Says whether it meets everything. */
static bool consider(const ZeroOne *p, const int32_t *choice) {
    for (size_t row = 0; row < p->rows->count; row++)
        if (inequality_slack(p->rows, row, choice) < -ENOUGH_BUT_FOR)
            return false;
    if (p->load && !is_within_cap(sum_of_chosen(p->load, choice, p->count), p->cap))
        return false;
    if (sum_of_chosen(p->cost, choice, p->count) < sum_of_chosen(p->cost, p->choice, p->count))
        memcpy(p->choice, choice, (size_t)p->count * sizeof *choice);
    return true;
}

static void state_cap(const ZeroOneSearch *s, glp_prob *lp) {
    const ZeroOne *p = s->program;
    int count = 0, row = glp_add_rows(lp, 1);
    double unit = s->load_unit > 0 ? s->load_unit : fmax(p->cap, DBL_MIN);
    for (int v = 0; v < p->count; v++)
        if (!is_within_cap(p->load[v], p->cap)) {
            glp_set_col_bnds(lp, v + 1, GLP_FX, 0, 0);
        } else if (p->load[v] > 0) {
            s->clock.indices[++count] = v + 1;
            s->clock.values[count] =
                s->load_unit > 0 ? round(p->load[v] / unit) : p->load[v] / unit;
        }
    glp_set_row_bnds(lp, row, GLP_UP, 0, floor(p->cap / unit * (1 + 1e-12)));
    glp_set_mat_row(lp, row, count, s->clock.indices, s->clock.values);
}

static void state_row(const ZeroOneSearch *s, glp_prob *lp, const Inequality *one) {
    const Addend *addends = s->program->rows->addends;
    int count = 0, row = glp_add_rows(lp, 1);
    for (size_t k = one->first; k < one->end; k++) {
        s->clock.indices[++count] = addends[k].index + 1;
        s->clock.values[count] = addends[k].factor;
    }
    glp_set_row_bnds(lp, row, GLP_LO, one->need, 0);
    glp_set_mat_row(lp, row, count, s->clock.indices, s->clock.values);
}

/* Few rows of a tall program ever bind, so GLPK gets each only when a relaxation breaks it. */
static bool is_tall(const ZeroOne *p) {
    return p->rows->count > (size_t)p->count * TALL_ROWS_A_VARIABLE;
}

static void read_relaxation(ZeroOneSearch *s, glp_prob *lp) {
    for (int v = 0; v < s->program->count; v++)
        s->rounder.fraction[v] = glp_get_col_prim(lp, v + 1);
}

/* States the row that the relaxation breaks most. Says whether there is one. */
static bool state_broken_row(void *search, glp_prob *lp) {
    ZeroOneSearch *s = search;
    const Inequalities *rows = s->program->rows;
    const Inequality *worst = NULL;
    double most = ENOUGH_BUT_FOR;
    read_relaxation(s, lp);
    for (const Inequality *one = rows->at; one < rows->at + rows->count; one++) {
        double lack = one->need;
        for (size_t k = one->first; k < one->end; k++)
            lack -= rows->addends[k].factor * s->rounder.fraction[rows->addends[k].index];
        worst = lack > most ? one : worst;
        most = MAX(most, lack);
    }
    if (worst)
        state_row(s, lp, worst);
    return worst;
}

static void state_program(const ZeroOneSearch *s, glp_prob *lp) {
    const ZeroOne *p = s->program;
    glp_add_cols(lp, p->count);
    for (int v = 0; v < p->count; v++) {
        glp_set_col_kind(lp, v + 1, GLP_BV);
        glp_set_obj_coef(lp, v + 1, cost_in_units(s->unit, p->cost[v]));
    }
    for (size_t row = 0; !is_tall(p) && row < p->rows->count; row++)
        state_row(s, lp, &p->rows->at[row]);
    if (p->load)
        state_cap(s, lp);
}

static void round_relaxation(ZeroOneSearch *s, glp_prob *lp) {
    read_relaxation(s, lp);
    rounder_round(&s->rounder);
    consider(s->program, s->rounder.choice);
}

static void offer_rounding(void *owner, glp_tree *tree) {
    ZeroOneSearch *s = owner;
    round_relaxation(s, glp_ios_get_prob(tree));
    for (int v = 0; v < s->program->count; v++)
        s->clock.values[v + 1] = s->program->choice[v];
    glp_ios_heur_sol(tree, s->clock.values);
}

static void search_tree(void *data, glp_prob *lp) {
    ZeroOneSearch *s = data;
    const ZeroOne *p = s->program;
    state_program(s, lp);
    do {
        if (!program_relax(&s->clock, lp))
            return;
        s->bound = glp_get_obj_val(lp);
    } while (is_tall(p) && program_has_time(&s->clock) && state_broken_row(s, lp));
    round_relaxation(s, lp);
    if (p->effort == 0)
        return;
    TreeSearch search = {.program = &s->clock,
                         .uses_pseudocosts =
                             (size_t)p->count * p->rows->addend_count <= MOST_FOR_PSEUDOCOSTS,
                         .offer = offer_rounding,
                         .add_row = is_tall(p) ? state_broken_row : NULL,
                         .owner = s,
                         .bound = s->bound};
    tree_search_run(&search, lp);
    s->bound = search.bound;
    int outcome = glp_mip_status(lp);
    if (outcome != GLP_OPT && outcome != GLP_FEAS)
        return;
    for (int v = 0; v < p->count; v++)
        s->rounder.choice[v] = (int32_t)lround(glp_mip_col_val(lp, v + 1));
    s->has_finished = consider(p, s->rounder.choice) && outcome == GLP_OPT;
    s->bound = outcome == GLP_OPT ? glp_mip_obj_val(lp) : MIN(s->bound, glp_mip_obj_val(lp));
}

static void choose_unit(ZeroOneSearch *s) {
    Cover prices = {s->program->count, s->program->cost, s->rounder.choice};
    for (int32_t v = 0; v < prices.items; v++)
        s->rounder.choice[v] = 1;
    s->unit = cost_unit(&prices);
    prices.cost = s->program->load;
    if (prices.cost && costs_suit_glpk(&prices))
        s->load_unit = cost_grain(&prices);
}

Status zero_one_search(Context *ctx, ZeroOne *p) {
    AUTO(search_free) ZeroOneSearch s = {p, {ctx, NULL, p->deadline, p->effort}};
    p->lower = 0;
    p->is_optimal = sum_of_chosen(p->cost, p->choice, p->count) == 0;
    if (p->is_optimal || !program_has_time(&s.clock))
        return SPC_OK;
    s.clock.indices = mem_alloc((size_t)p->count + 1, sizeof *s.clock.indices);
    s.clock.values = mem_alloc((size_t)p->count + 1, sizeof *s.clock.values);
    TRY(rounder_init(ctx, &s.rounder, p));
    choose_unit(&s);
    if (!s.clock.indices || !s.clock.values || !with_glpk(search_tree, &s))
        return OUT_OF_MEMORY(ctx);
    double cost = sum_of_chosen(p->cost, p->choice, p->count);
    double units = s.unit.is_trusted ? whole_units(s.bound) : s.bound - 1;
    p->is_optimal = s.unit.is_trusted && (s.has_finished || units >= cost_in_units(s.unit, cost));
    p->lower = p->is_optimal ? cost : fmax(units * s.unit.size, 0);
    return SPC_OK;
}
