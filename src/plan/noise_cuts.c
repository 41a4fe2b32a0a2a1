#include "plan/noise_cuts.h"

#include <math.h>

#include "analysis/noise_model.h"
#include "grid/units.h"

/* The smallest shares are left out, and taken as given, since they would tie all parts together. */
static const double LARGEST_LEFT_OUT = 0.05, MOST_GIVEN = 0.1;

/* The squared residual of a row, in thresholds. A law that is broken is noticed at once. */
static double notice_of(const GoalSearch *s, const Pattern *p, int32_t row, bool is_kept) {
    const PlanGoal *goal = &s->request->goal;
    double sigma = row_sigma(p, row, goal->assumed_sigma);
    if (sigma == 0)
        return is_kept || s->effect[row] == 0 ? 0 : INFINITY;
    double residual = s->effect[row] * row_scale(p, row) / (sigma * goal->threshold);
    return residual * residual;
}

/* Adds what each copy of its item would notice to the shares. Returns what is noticed anyway. */
static double weigh_row(GoalSearch *s, int32_t row) {
    int32_t item = item_of_row(&s->choices, row);
    int32_t taken =
        pattern_protects(s->all_rows, row) ? 0 : s->taken[matrix_device(s->choices.matrices, row)];
    bool exists = item == NONE || s->choices.protect;
    double already = exists && taken == 0 ? notice_of(s, s->all_rows, row, true) : 0;
    if (item == NONE || s->cover.most[item] == 0)
        return already;
    double gained = fmax(notice_of(s, s->bought, row, s->counts[item] > 0) - already, 0);
    for (int32_t copy = s->choices.protect ? 0 : taken; copy < s->copies; copy++)
        s->shares[item * s->copies + copy] += gained;
    return already;
}

static double weigh_rows(GoalSearch *s, const Positions *attacked, const double *shift) {
    const Pattern *p = s->all_rows;
    double noticed = 0;
    for (int32_t i = 0; i < s->state_count; i++)
        for (int32_t k = p->by_column.start[s->state_in_all[i]];
             k < p->by_column.start[s->state_in_all[i] + 1]; k++)
            s->effect[p->by_column.index[k]] += p->value[k] * shift[i];
    for (int32_t i = 0; i < attacked->count; i++)
        s->taken[matrix_device(s->choices.matrices, s->source.at[attacked->at[i]])]++;
    for (int32_t row = 0; row < p->m; row++) {
        noticed += s->effect[row] == 0 ? 0 : weigh_row(s, row);
        s->effect[row] = 0;
    }
    for (int32_t i = 0; i < attacked->count; i++)
        s->taken[matrix_device(s->choices.matrices, s->source.at[attacked->at[i]])] = 0;
    return noticed;
}

/* Of the shares below a size that are not chosen, or else of those that are. */
static double sum_below(const GoalSearch *s, double size, bool chosen) {
    double sum = 0;
    for (int32_t v = 0; v < s->first_excuse; v++)
        sum += s->shares[v] < size && (s->choice[v] > 0) == chosen ? s->shares[v] : 0;
    return sum;
}

/* Where the choice lacks too little for GLPK to tell, it is only asked for something more. */
static Status add_shares(GoalSearch *s, double need) {
    double lack = need - sum_below(s, INFINITY, true), smallest = LARGEST_LEFT_OUT * need;
    bool is_close = lack < 100 * ENOUGH_BUT_FOR * need || need <= 0;
    while (!is_close && sum_below(s, smallest, false) > fmin(MOST_GIVEN * need, lack / 2))
        smallest /= 2;
    need -= sum_below(s, smallest, false) + sum_below(s, smallest, true);
    for (int32_t v = 0; v < s->first_excuse; v++) {
        if (is_close ? s->shares[v] > 0 && !s->choice[v] : s->shares[v] >= smallest)
            TRY(inequalities_add(s->ctx, &s->rows, v, is_close ? 1 : fmin(s->shares[v] / need, 1)));
        s->shares[v] = 0;
    }
    return SPC_OK;
}

Status cut_excess(void *search, int32_t asset, const Positions *attacked, const double *shift) {
    GoalSearch *s = search;
    if (is_excused(s, asset))
        return SPC_OK;
    TRY(add_shares(s, 1 - 1e-8 - weigh_rows(s, attacked, shift)));
    if (s->may_excuse)
        TRY(inequalities_add(s->ctx, &s->rows, s->first_excuse + asset, 1));
    return inequalities_close(s->ctx, &s->rows, 1);
}
