/* The spark of D is the cospark of the identity with the rows of D protected, so no null space is
 * worked out in floating point. */
#include "analysis/spark.h"

#include <math.h>

#include "analysis/attack.h"
#include "analysis/coherence.h"
#include "analysis/valuations.h"
#include "core/round_off.h"
#include "core/triplets.h"

/* The identity comes first, so that an attack's rows are its columns. */
static Status stack_under_identity(Context *ctx, const Pattern *p, Pattern **out) {
    TRY(pattern_check_size(ctx, (int64_t)p->m + p->n, p->n, (int64_t)p->nnz + p->n));
    AUTO(triplets_free)
    Triplets t = {p->m + p->n, p->n, p->imaginary ? VALUES_NONE : p->field, .rounding = p->rounding,
                  .rounding_is_known = true};
    double one = p->value && p->field != VALUES_INTEGER ? largest_value(p) : 1;
    for (int32_t column = 0; column < p->n; column++) {
        TRY(triplets_add(ctx, &t, column, column, one > 0 ? one : 1, 0));
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++)
            TRY(triplets_add(ctx, &t, p->n + p->by_column.index[k], column,
                             p->value ? p->value[k] : 1, 0));
    }
    for (int32_t row = p->n; row < t.m; row++)
        TRY(fact_table_put(ctx, &t.facts, row, FACT_PROTECTED, (FactValue){.number = true}));
    return triplets_to_pattern(ctx, &t, true, NULL, out);
}

static double tolerance_of(const Pattern *p, const Question *question) {
    if (!question_uses_tolerance(p, question))
        return 0;
    return question->tolerance < 0 ? automatic_tolerance(p) : question->tolerance;
}

Status analyse_spark(Context *ctx, const Pattern *p, const Question *question, Attack *attack,
                     double *coherence) {
    AUTO(pattern_drop) Pattern *stacked = NULL;
    Question asked = *question;
    *coherence = NAN;
    TRY(stack_under_identity(ctx, p, &stacked));
    if (question->model == EXACT)
        TRY(spark_lower_bound(ctx, p, tolerance_of(stacked, question), coherence, &asked.at_least));
    return analyse_attack(ctx, stacked, &asked, (Target){ANY_ATTACK}, attack);
}
