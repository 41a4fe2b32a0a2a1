#include "analysis/observe.h"

#include "analysis/dynamic.h"
#include "analysis/indices.h"
#include "analysis/near_attacks.h"
#include "analysis/problem.h"
#include "exact/arithmetic/elimination.h"
#include "generic/matching/blocks.h"
#include "grid/edit.h"
#include "grid/facts.h"
#include "grid/islands.h"

static Status list_critical(const Problem *problem, Observability *answer) {
    const System *s = &problem->system;
    for (int32_t row = 0; row < problem->pattern->m; row++) {
        int32_t merged = s->merged_as[row];
        if (merged != NONE && s->members[merged] == 1 &&
            scalar_is_zero(*sketch_of(&problem->survey.sketch, merged)))
            TRY(positions_add(problem->ctx, &answer->critical, row));
    }
    return SPC_OK;
}

static Status observe_under(Context *ctx, const Pattern *p, Valuation valuation, double deadline,
                            Observability *answer) {
    AUTO(problem_free) Problem problem = {0};
    Survey *survey = &problem.survey;
    Status status = problem_init(ctx, &problem, p, valuation, deadline);
    answer->rank = (Bounds){0, p->n};
    if (status != SPC_OK)
        return status == SPC_CANCELLED ? SPC_OK : status;
    TRY(survey_make(ctx, &problem.system, 0, deadline, survey));
    answer->rank = (Bounds){survey->rank, survey->is_complete ? survey->rank : p->n};
    if (!survey->is_complete)
        return SPC_OK;
    answer->has_lists = true;
    TRY(list_critical(&problem, answer));
    TRY(shifted_states(ctx, &problem.system, survey->unseen, &answer->unobservable));
    if (p->grid)
        TRY(grid_observable_islands(ctx, p, survey->unseen, answer));
    return matrix_confirm(ctx, &problem.matrix);
}

static Status unite(Context *ctx, Positions *all, const Positions *more) {
    for (int32_t i = 0; i < more->count; i++)
        TRY(positions_add(ctx, all, more->at[i]));
    positions_sort(all);
    return SPC_OK;
}

/* The lower rank wins. At one rank, whatever either finds weak is so. */
static Status keep_weaker(Context *ctx, Observability *answer, Observability *other,
                          bool is_required, bool is_telling) {
    int32_t lower = MIN(answer->rank.lower, is_required ? other->rank.lower : other->rank.upper);
    if (other->rank.upper < answer->rank.upper) {
        Observability stronger = *answer;
        *answer = *other;
        *other = stronger;
    } else if (is_telling && other->rank.upper == answer->rank.upper) {
        TRY(unite(ctx, &answer->critical, &other->critical));
        TRY(unite(ctx, &answer->unobservable, &other->unobservable));
    }
    answer->rank.lower = lower;
    return SPC_OK;
}

static Status check_coarsely(Context *ctx, const Pattern *p, const Valuations *all, int i,
                             double deadline, Observability *answer) {
    AUTO(observability_free) Observability other = {0};
    TRY(observe_under(ctx, p, all->coarse[i], deadline, &other));
    if (other.rank.upper < answer->rank.lower ||
        (other.rank.upper == answer->rank.lower &&
         (other.critical.count > answer->critical.count ||
          other.unobservable.count > answer->unobservable.count)))
        answer->fragility = coarse_fragility(all, i);
    return SPC_OK;
}

/* No values give more than the structural rank. */
static Status keep_only_bounds(Context *ctx, const Pattern *p, Observability *answer) {
    AUTO(matching_free) Matching matching = {0};
    Context patient = {.threads = ctx->threads};
    if (matching_find(&patient, p, &matching) != SPC_OK)
        return OUT_OF_MEMORY(ctx);
    answer->rank.upper = MIN(answer->rank.upper, matching.size);
    answer->has_lists = false;
    answer->critical.count = answer->unobservable.count = 0;
    return SPC_OK;
}

static Status observe_exactly(Context *ctx, const Pattern *p, const Question *question,
                              Observability *answer) {
    Valuations all = valuations_for(p, question);
    double deadline = clock_seconds() + question->seconds;
    TRY(observe_under(ctx, p, all.at[0], valuation_deadline(&all, 0, deadline), answer));
    bool has_lists = answer->has_lists;
    for (int i = 1; i < all.count; i++) {
        AUTO(observability_free) Observability other = {0};
        TRY(observe_under(ctx, p, all.at[i], valuation_deadline(&all, i, deadline), &other));
        has_lists &= other.has_lists || i >= all.required;
        TRY(keep_weaker(ctx, answer, &other, i < all.required, i < all.telling));
    }
    if (!has_lists)
        return keep_only_bounds(ctx, p, answer);
    for (int i = 0; i < all.coarse_count && answer->fragility.cause == SOUND; i++)
        TRY(check_coarsely(ctx, p, &all, i, deadline, answer));
    Claim claim = {answer->rank.lower < p->n ? 0 : answer->critical.count > 0 ? 1 : 2};
    return near_attacks_check(ctx, p, BY_SENSOR, all.last_place, claim, &answer->fragility);
}

Status analyse_observe(Context *ctx, const Pattern *p, const Question *question,
                       Observability *answer) {
    TRY(question_check(ctx, p, question));
    if (p->dynamics)
        return dynamic_observe(ctx, p, question, answer);
    if (question->model == EXACT)
        return observe_exactly(ctx, p, question, answer);
    TRY(generic_observe(ctx, p, answer));
    if (!p->grid)
        return SPC_OK;
    AUTO(observability_free) Observability exact = {0};
    TRY(observe_under(ctx, p, (Valuation){RATIONAL}, clock_seconds() + question->seconds, &exact));
    answer->members = TAKE(exact.members);
    answer->member_count = exact.member_count;
    answer->island_count = exact.island_count;
    return SPC_OK;
}

Status find_critical_devices(Context *ctx, const Pattern *p, const Question *question,
                             Positions *leaders, bool *is_proved) {
    AUTO(positions_free) Positions rows = {0};
    AUTO(pattern_drop) Pattern *open = NULL;
    AUTO(indices_free) Indices indices = {0};
    for (int32_t row = 0; row < p->m; row++)
        if (pattern_protects(p, row) && !row_is_equation(p, row))
            TRY(positions_add(ctx, &rows, row));
    TRY(rows_with_fact(ctx, p, &rows, FACT_PROTECTED, (FactValue){0}, &open));
    TRY(analyse_indices(ctx, open, question, &(IndexRequest){ROWS, 2}, &indices));
    rows.count = 0;
    *is_proved = true;
    for (int32_t row = 0; row < p->m; row++) {
        *is_proved &= indices.at[row].upper <= 1 || indices.at[row].lower > 1;
        if (indices.at[row].upper <= 1)
            TRY(positions_add(ctx, &rows, row));
    }
    return devices_among(ctx, p, question->by, &rows, leaders);
}
