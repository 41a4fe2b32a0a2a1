/* The spark of D is the cospark of the identity with the rows of D protected, so no null space is
 * worked out in floating point. */
#include "analysis/spark.h"

#include <math.h>

#include "analysis/attack.h"
#include "analysis/coherence.h"
#include "analysis/valuations.h"
#include "core/rng.h"
#include "core/round_off.h"
#include "core/triplets.h"

/* With more columns than rows, and these to spare, a sample is dependent and quick to search. */
enum { SPARE_COLUMNS = 3, SAMPLES = 24, FEW_COLUMNS = 40, MOST_SAMPLED_ROWS = 128 };

/* All that is left to look for, once the bounds meet. */
static const double SECONDS_FOR_FRAGILITY = 0.5;

/* Of some columns. The identity comes first, so that an attack's rows are its columns. */
static Status stack_under_identity(Context *ctx, const Pattern *p, const int32_t *columns,
                                   int32_t count, Pattern **out) {
    TRY(pattern_check_size(ctx, (int64_t)p->m + count, count, (int64_t)p->nnz + count));
    AUTO(triplets_free)
    Triplets t = {p->m + count, count, p->imaginary ? VALUES_NONE : p->field,
                  .rounding = p->rounding, .rounding_is_known = true};
    double one = p->value && p->field != VALUES_INTEGER ? largest_value(p) : 1;
    for (int32_t i = 0; i < count; i++) {
        TRY(triplets_add(ctx, &t, i, i, one > 0 ? one : 1, 0));
        for (int32_t k = p->by_column.start[columns[i]]; k < p->by_column.start[columns[i] + 1];
             k++)
            TRY(triplets_add(ctx, &t, count + p->by_column.index[k], i, p->value ? p->value[k] : 1,
                             0));
    }
    for (int32_t row = count; row < t.m; row++)
        TRY(fact_table_put(ctx, &t.facts, row, FACT_PROTECTED, (FactValue){.number = true}));
    return triplets_to_pattern(ctx, &t, true, NULL, out);
}

/* Replaces *best if these columns, which ascend, hold a smaller dependency. */
static Status search_among(Context *ctx, const Pattern *p, const Question *question,
                           const int32_t *columns, int32_t count, Attack *best) {
    AUTO(pattern_drop) Pattern *stacked = NULL;
    AUTO(attack_free) Attack found = {0};
    TRY(stack_under_identity(ctx, p, columns, count, &stacked));
    TRY(analyse_attack_below(ctx, stacked, question, (Target){ANY_ATTACK}, best->size.upper,
                             &found));
    if (found.columns.count > 0 && found.size.upper < best->size.upper) {
        for (int32_t i = 0; i < found.columns.count; i++)
            found.columns.at[i] = columns[found.columns.at[i]];
        attack_free(best);
        *best = found;
        found = (Attack){found.size, .fragility = found.fragility};
    }
    best->size.lower = MIN(found.size.lower, best->size.upper);
    best->fragility = found.fragility;
    return SPC_OK;
}

/* The search works from below, and is slow to meet a large dependency. Where there are many, as in
 * a structured dictionary, a random sample of the columns holds one. */
static Status search_samples(Context *ctx, const Pattern *p, Question question, int32_t *columns,
                             Attack *best) {
    double deadline = clock_seconds() + question.seconds / 4;
    int32_t count = p->m + SPARE_COLUMNS;
    Rng rng = {ANALYSIS_SEED};
    if (p->n <= MAX(count, FEW_COLUMNS) || p->m > MOST_SAMPLED_ROWS)
        return SPC_OK;
    for (int i = 0;
         i < SAMPLES && best->size.upper > question.at_least && context_has_time(ctx, deadline);
         i++) {
        rng_shuffle(&rng, columns, p->n);
        sort_ascending(columns, count);
        question.seconds = (deadline - clock_seconds()) / 2;
        TRY(search_among(ctx, p, &question, columns, count, best));
    }
    sort_ascending(columns, p->n);
    return SPC_OK;
}

/* The largest share by which any valuation lets a value be off. */
static double widest_tolerance(const Pattern *p, const Question *question) {
    Valuations all = valuations_for(p, question);
    double widest = 0, smallest = INFINITY;
    for (int32_t k = 0; k < p->nnz; k++)
        smallest = p->value[k] != 0 ? fmin(smallest, fabs(p->value[k])) : smallest;
    for (int i = 0; i < all.count; i++) {
        Valuation v = all.at[i];
        widest = fmax(widest, v.tolerance + v.slack / smallest + (v.round_off > 0));
    }
    return widest;
}

Status analyse_spark(Context *ctx, const Pattern *p, const Question *question, Attack *attack,
                     double *coherence) {
    AUTO_FREE int32_t *columns = mem_alloc((size_t)p->n, sizeof *columns);
    double deadline = clock_seconds() + question->seconds;
    Question asked = *question;
    if (!columns)
        return OUT_OF_MEMORY(ctx);
    for (int32_t column = 0; column < p->n; column++)
        columns[column] = column;
    *coherence = NAN;
    attack->size.upper = NO_ATTACK;
    if (question->model == EXACT) {
        TRY(spark_lower_bound(ctx, p, widest_tolerance(p, question), coherence, &asked.at_least));
        TRY(search_samples(ctx, p, asked, columns, attack));
    }
    asked.seconds = fmax(deadline - clock_seconds(), 0);
    if (attack->size.upper <= asked.at_least)
        asked.seconds = fmin(asked.seconds, SECONDS_FOR_FRAGILITY);
    TRY(search_among(ctx, p, &asked, columns, p->n, attack));
    attack->size.lower = MIN(MAX(attack->size.lower, MAX(asked.at_least, 1)), attack->size.upper);
    return SPC_OK;
}
