#include "plan/attack_cuts.h"

#include <math.h>

#include "grid/grid.h"

/* Doubts go the way that keeps an inequality true: a row sees, and an asset stays. */
static const double SURELY_UNSEEN = 1e-14, SURELY_MOVED = 1e-9;

/* A shift in all_rows. Without values, only which states it moves is known. */
typedef struct {
    Positions states;
    bool is_vague;
} KnownShift;

static double angle_shift(const GoalSearch *s, int32_t bus) {
    int32_t state = s->all_rows->grid->column_of[bus];
    return state == NONE ? 0 : s->shift[state];
}

static bool moves(const GoalSearch *s, int32_t asset) {
    int32_t state = asset_state_in(s, asset, s->all_rows);
    if (!asset_is_line(s->all_rows, state))
        return s->shift[state] != 0;
    const int32_t *ends = s->all_rows->grid->branches[state - s->all_rows->n].ends;
    double from = angle_shift(s, ends[0]), to = angle_shift(s, ends[1]);
    if (s->question->model == GENERIC)
        return from + to > 0;
    return fabs(from - to) > SURELY_MOVED * fabs(from + to);
}

/* Where `attacked` is given, it tells of the rows that are present. */
static Status list_seeing(GoalSearch *s, const KnownShift *shift, const Positions *attacked,
                          Positions *rows) {
    const Pattern *p = s->all_rows;
    AUTO(positions_free) Positions touched = {0};
    for (int32_t i = 0; i < shift->states.count; i++) {
        int32_t state = shift->states.at[i];
        for (int32_t k = p->by_column.start[state]; k < p->by_column.start[state + 1]; k++) {
            int32_t row = p->by_column.index[k];
            double term = shift->is_vague ? 1 : p->value[k] * s->shift[state];
            if (s->effect_size[row] == 0)
                TRY(positions_add(s->ctx, &touched, row));
            s->effect[row] += term;
            s->effect_size[row] += fabs(term);
        }
    }
    for (int32_t i = 0; i < touched.count; i++) {
        int32_t row = touched.at[i];
        if (fabs(s->effect[row]) > SURELY_UNSEEN * s->effect_size[row] &&
            !(attacked && row_is_present(&s->choices, s->counts, row)))
            TRY(positions_add(s->ctx, rows, row));
        s->effect[row] = s->effect_size[row] = 0;
    }
    for (int32_t i = 0; attacked && i < attacked->count; i++)
        TRY(positions_add(s->ctx, rows, s->source.at[attacked->at[i]]));
    positions_sort(rows);
    return SPC_OK;
}

static Status take_demands(GoalSearch *s, int32_t asset) {
    for (int32_t i = 0; i < s->cover.needs.count; i++) {
        Positions items = cover_members(&s->cover, i);
        int32_t need = s->cover.needs.at[i];
        for (int32_t k = 0; k < items.count * s->copies; k++) {
            int32_t item = items.at[k / s->copies];
            TRY(inequalities_add(s->ctx, &s->rows, item * s->copies + k % s->copies,
                                 MIN(s->cover.worth[item], need)));
        }
        if (s->may_excuse)
            TRY(inequalities_add(s->ctx, &s->rows, s->first_excuse + asset, need));
        TRY(inequalities_close(s->ctx, &s->rows, need));
    }
    return SPC_OK;
}

static Status cut_shift(GoalSearch *s, const KnownShift *shift, const Positions *attacked,
                        int32_t aim, bool *is_cut) {
    AUTO(positions_free) Positions rows = {0};
    bool is_taken = false;
    s->cover.members.count = s->cover.ends.count = s->cover.needs.count = 0;
    TRY(list_seeing(s, shift, attacked, &rows));
    TRY(demand_seeing(&s->demands, &rows, attacked ? s->counts : NULL));
    for (int32_t asset = 0;
         s->cover.needs.count > 0 && asset < s->request->goal.assets->states.count; asset++) {
        if ((asset != aim && !moves(s, asset)) || is_excused(s, asset))
            continue;
        if (is_cut)
            is_cut[asset] = true;
        if (s->may_excuse || !is_taken)
            TRY(take_demands(s, asset));
        is_taken = true;
    }
    for (int32_t i = 0; i < shift->states.count; i++)
        s->shift[shift->states.at[i]] = 0;
    return SPC_OK;
}

Status cut_single_states(GoalSearch *s) {
    for (int32_t state = 0; state < s->all_rows->n && !context_cancelled(s->ctx); state++) {
        s->shift[state] = 1;
        TRY(cut_shift(s, &(KnownShift){{&state, 1}, s->question->model == GENERIC}, NULL, NONE,
                      NULL));
    }
    return SPC_OK;
}

Status cut_attack(GoalSearch *s, const Attack *attack, int32_t aim, bool *is_cut) {
    AUTO(positions_free) Positions states = {0};
    bool is_vague = s->question->model == GENERIC || !attack->x;
    for (int32_t i = 0; i < attack->columns.count; i++) {
        TRY(positions_add(s->ctx, &states, s->state_in_all[attack->columns.at[i]]));
        s->shift[states.at[i]] = is_vague ? 1 : attack->x[i];
    }
    return cut_shift(s, &(KnownShift){states, is_vague}, &attack->rows, aim, is_cut);
}
