#include "decode/decoder.h"

#include <math.h>

#include "decode/exchanges.h"

enum { MOST_PAIRED_ROWS = 1200, MOST_ROWS_ASIDE = 300, MOST_NUMBERS_ASIDE = 2500000 };
static const double WORK_FOR_EXCHANGES = 3e10;

/* The largest size at which the costs alone leave a set a chance. */
static double largest_useful(const Trial *t) {
    double cost = t->threshold * t->threshold, score = t->found.at->score;
    return fmax(floor(score / cost), t->found.at->units.count);
}

/* Devices have no quick test, so each pair of them is a trial. */
static int32_t affordable_size(const Trial *t, double allowance) {
    double m = t->residuals.m;
    if (t->widest == 1)
        return m <= MOST_PAIRED_ROWS ? 2 : 1;
    if (m > MOST_PAIRED_ROWS)
        return 0;
    return m * m * t->study->unit_count * t->widest <= allowance ? 2 : 1;
}

static Status search_once(Trial *t, DenseDesign *dense, double allowance, SearchReach *reach) {
    int64_t before = t->found.improvements;
    TRY(search_exchanges(t));
    if (before != t->found.improvements)
        return SPC_OK;
    reach->size = affordable_size(t, allowance);
    if (reach->size > 0)
        TRY(search_small_sets(t, reach->size > 1));
    reach->is_exhaustive = largest_useful(t) <= reach->size;
    if (reach->is_exhaustive || before != t->found.improvements)
        return SPC_OK;
    return search_every_set(t, dense, allowance, &reach->is_exhaustive);
}

Status decode(Trial *t, DenseDesign *dense, double allowance, SearchReach *reach) {
    int32_t most_rows = MAX(MOST_ROWS_ASIDE, MOST_NUMBERS_ASIDE / MAX(t->residuals.m, 1));
    *reach = (SearchReach){0};
    /* The alternatives depend on the best set, so the last round must not have changed it. */
    for (int64_t before = -1; before != t->found.improvements && !reach->is_cut_short;) {
        TRY(search_greedily(t, most_rows));
        before = t->found.improvements;
        reach->is_cut_short =
            t->residuals.depth >= most_rows || t->residuals.work > WORK_FOR_EXCHANGES;
        if (!reach->is_cut_short)
            TRY(search_once(t, dense, allowance, reach));
        TRY(context_poll(t->ctx));
        reach->is_cut_short |= clock_seconds() >= t->study->deadline;
    }
    if (reach->is_cut_short)
        *reach = (SearchReach){.is_cut_short = true};
    TRY(trial_become(t, &t->found.at->units));
    explanations_sort(&t->found);
    return SPC_OK;
}
