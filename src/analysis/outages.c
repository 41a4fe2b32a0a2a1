#include "analysis/outages.h"

#include <omp.h>

#include "analysis/attack.h"
#include "analysis/observe.h"
#include "grid/bridges.h"
#include "grid/edit.h"
#include "grid/measurement.h"
#include "grid/vicinity.h"

enum { FIRST_BUSES = 16, MOST_BUSES_FOR_BLINDING = 432, GROWTH = 3 };
static const double SHARE_FOR_INTACT = 0.3, SHARE_FOR_ONE = 0.2;

typedef struct {
    const Pattern *pattern;
    Question question;
    double deadline;
    Bounds intact;
    double *shift; /* by bus, in the intact grid's witness; NULL where that is not known */
    bool keeps_attacks, splitting;
    const bool *is_blind; /* by column, in the intact grid */
} Study;

void outages_free(Outages *o) {
    for (int32_t i = 0; i < o->count; i++) {
        positions_free(&o->at[i].rows);
        positions_free(&o->at[i].buses);
        positions_free(&o->at[i].blinded);
        free(o->at[i].shift);
    }
    free(o->at);
    attack_free(&o->intact);
    positions_free(&o->splitting);
}

const Outage *weakest_outage(const Outages *o) {
    const Outage *weakest = NULL;
    for (int32_t i = 0; i < o->count; i++) {
        Bounds size = o->at[i].size;
        if (!weakest || size.upper < weakest->size.upper ||
            (size.upper == weakest->size.upper && size.lower < weakest->size.lower))
            weakest = &o->at[i];
    }
    return weakest;
}

static int32_t plus(int32_t size, int32_t more) {
    return size == NO_ATTACK ? size : MAX(size + more, 0);
}

static Question question_for_one(const Study *s) {
    Question question = s->question;
    question.seconds = SHARE_FOR_ONE * (s->deadline - clock_seconds());
    return question;
}

/* The buses that an attack shifts, by their places in its own grid. */
static Status shifted_buses(Context *ctx, const Grid *g, const Attack *attack, Positions *buses) {
    for (int32_t bus = 0; bus < g->bus_count && buses->count < attack->columns.count; bus++)
        if (g->column_of[bus] == attack->columns.at[buses->count])
            TRY(positions_add(ctx, buses, bus));
    return SPC_OK;
}

/* Whether the intact grid's answer still bounds this outage's from above. */
static bool keeps_intact_bound(const Study *s, int32_t branch) {
    const int32_t *ends = s->pattern->grid->branches[branch].ends;
    return s->keeps_attacks || s->intact.upper == NO_ATTACK ||
           (s->shift && s->shift[ends[0]] == s->shift[ends[1]]);
}

/* An attack that leaves the line's ends together is one on the intact grid, so only those through
 * the probe are looked for. Says whether that settled it. */
static Status search_vicinity(Context *ctx, const Study *s, const Vicinity *v, Outage *outage,
                              bool *is_settled) {
    AUTO(attack_free) Attack attack = {0};
    AUTO(positions_free) Positions buses = {0};
    Question question = question_for_one(s);
    int32_t probe = v->part->m - 1, ceiling = MIN(outage->size.upper, plus(s->intact.lower, 1));
    TRY(analyse_attack_below(ctx, v->part, &question, (Target){THROUGH_SENSOR, probe},
                             plus(ceiling, 1), &attack));
    outage->size.lower = MAX(outage->size.lower, MIN(plus(attack.size.lower, -1), s->intact.lower));
    TRY(shifted_buses(ctx, v->part->grid, &attack, &buses));
    bool holds_in_whole = buses.count > 0;
    for (int32_t i = 0; i < buses.count; i++) {
        buses.at[i] = v->buses.at[buses.at[i]];
        holds_in_whole = holds_in_whole && vicinity_surrounds(v, buses.at[i]);
    }
    if (holds_in_whole)
        outage->size.upper = MIN(outage->size.upper, attack.size.upper - 1);
    *is_settled = outage->size.lower >= outage->size.upper;
    if (!holds_in_whole || !*is_settled || !s->keeps_attacks)
        return SPC_OK;
    for (int32_t i = 0; i < attack.rows.count - 1; i++)
        TRY(positions_add(ctx, &outage->rows, v->rows.at[attack.rows.at[i]]));
    outage->buses = buses;
    buses = (Positions){0};
    outage->shift = TAKE(attack.x);
    return SPC_OK;
}

Status open_for_outage(Context *ctx, const Pattern *p, const Outage *outage, Pattern **opened) {
    AUTO(grid_drop) Grid *g = NULL;
    TRY(grid_copy(ctx, p->grid, true, &g));
    g->branches[outage->branch].in_service = false;
    g->free_reference |= outage->splits;
    return grid_to_pattern(ctx, &g, opened);
}

/* A side that still has a reference got it for want of any angle meter. */
static Status find_drift(Context *ctx, const Grid *opened, Outage *outage) {
    const int32_t *ends = opened->branches[outage->branch].ends;
    int32_t adrift = NONE;
    for (int32_t bus = 0; bus < opened->bus_count; bus++) {
        int32_t island = opened->island_of[bus];
        if (opened->column_of[bus] == NONE &&
            (island == opened->island_of[ends[0]] || island == opened->island_of[ends[1]]))
            adrift = island;
    }
    if (adrift == NONE)
        return SPC_OK;
    outage->is_adrift = true;
    outage->size = (Bounds){0, 0};
    outage->shift = mem_alloc((size_t)opened->bus_count, sizeof *outage->shift);
    for (int32_t bus = 0; outage->shift && bus < opened->bus_count; bus++)
        if (opened->island_of[bus] == adrift) {
            outage->shift[outage->buses.count] = 1;
            TRY(positions_add(ctx, &outage->buses, bus));
        }
    return outage->shift ? SPC_OK : OUT_OF_MEMORY(ctx);
}

static Status search_whole(Context *ctx, const Study *s, Outage *outage) {
    const Positions *meters = &s->pattern->grid->meter_of_row;
    AUTO(pattern_drop) Pattern *opened = NULL;
    AUTO(attack_free) Attack attack = {0};
    Question question = question_for_one(s);
    TRY(open_for_outage(ctx, s->pattern, outage, &opened));
    if (outage->splits)
        TRY(find_drift(ctx, opened->grid, outage));
    if (outage->is_adrift)
        return SPC_OK;
    /* Where an attack is to be kept, it must be found again. */
    int32_t ceiling = s->keeps_attacks ? s->intact.upper : outage->size.upper;
    TRY(analyse_attack_below(ctx, opened, &question, (Target){ANY_ATTACK}, ceiling, &attack));
    outage->size = (Bounds){MIN(MAX(outage->size.lower, attack.size.lower), ceiling),
                            MIN(attack.size.upper, ceiling)};
    if (!s->keeps_attacks || attack.size.upper >= ceiling)
        return SPC_OK;
    for (int32_t row = 0; row < meters->count && outage->rows.count < attack.rows.count; row++)
        if (meters->at[row] == opened->grid->meter_of_row.at[attack.rows.at[outage->rows.count]])
            TRY(positions_add(ctx, &outage->rows, row));
    outage->shift = TAKE(attack.x);
    return shifted_buses(ctx, opened->grid, &attack, &outage->buses);
}

/* Generic values do not tie an injection to its flows, so there the whole grid is searched. */
static Status study_outage(Context *ctx, const Study *s, Vicinity *v, Outage *outage) {
    int32_t largest =
        s->question.model == EXACT && !outage->splits ? s->pattern->grid->bus_count / 2 : 0;
    bool is_settled = false;
    for (int32_t size = FIRST_BUSES;
         size <= largest && !is_settled && context_has_time(ctx, s->deadline); size *= GROWTH) {
        TRY(vicinity_cut_out(ctx, v, outage->branch, size));
        TRY(search_vicinity(ctx, s, v, outage, &is_settled));
        if (outage->size.lower == s->intact.lower)
            break; /* which is as much as any part can show */
    }
    return is_settled || !context_has_time(ctx, s->deadline) ? SPC_OK
                                                             : search_whole(ctx, s, outage);
}

/* Any shift that no meter sees, and that was seen before, moves the line's ends apart. */
static Status rule_out_blinding(Context *ctx, const Study *s, Vicinity *v, Outage *outage) {
    Question question = question_for_one(s);
    question.by = BY_SENSOR;
    int32_t largest = question.model == EXACT ? MIN(MOST_BUSES_FOR_BLINDING, s->pattern->n / 2) : 0;
    for (int32_t size = FIRST_BUSES; size <= largest && !outage->is_blinding_known;
         size *= GROWTH) {
        AUTO(attack_free) Attack attack = {0};
        TRY(vicinity_cut_out(ctx, v, outage->branch, size));
        TRY(analyse_attack_below(ctx, v->part, &question, (Target){THROUGH_SENSOR, v->part->m - 1},
                                 2, &attack));
        outage->is_blinding_known = attack.size.lower > 1;
    }
    return SPC_OK;
}

static Status find_blinded(Context *ctx, const Study *s, Vicinity *v, Outage *outage) {
    AUTO(pattern_drop) Pattern *opened = NULL;
    AUTO(observability_free) Observability seen = {0};
    if (outage->is_blinding_known || !context_has_time(ctx, s->deadline))
        return SPC_OK;
    TRY(rule_out_blinding(ctx, s, v, outage));
    if (outage->is_blinding_known)
        return SPC_OK;
    Question question = question_for_one(s);
    TRY(open_for_outage(ctx, s->pattern, outage, &opened));
    TRY(analyse_observe(ctx, opened, &question, &seen));
    for (int32_t i = 0; i < seen.unobservable.count; i++)
        if (!s->is_blind[seen.unobservable.at[i]])
            TRY(positions_add(ctx, &outage->blinded, seen.unobservable.at[i]));
    outage->is_blinding_known = seen.has_lists;
    return SPC_OK;
}

typedef Status (*OutageWork)(Context *ctx, const Study *s, Vicinity *v, Outage *outage);

static Status study_all(Context *ctx, const Study *s, OutageWork work, Outages *o) {
    Status result = SPC_OK;
#pragma omp parallel num_threads(context_threads(ctx))
    {
        Context quiet = {.cancel = ctx->cancel, .threads = 1};
        Vicinity vicinity;
        Status status = vicinity_init(&quiet, &vicinity, s->pattern);
#pragma omp for schedule(dynamic)
        for (int32_t i = 0; i < o->count; i++) {
            if (status == SPC_OK)
                status = work(&quiet, s, &vicinity, &o->at[i]);
            if (omp_get_thread_num() == 0)
                (void)context_progress(ctx, "opening lines", i, o->count);
        }
        vicinity_free(&vicinity);
#pragma omp critical
        if (status != SPC_OK && status != SPC_CANCELLED)
            result = status == SPC_NO_MEMORY ? OUT_OF_MEMORY(ctx) : FAIL(ctx, "%s", quiet.error);
    }
    return result;
}

static Status list_outages(Context *ctx, const Study *s, Outages *o) {
    const Grid *g = s->pattern->grid;
    AUTO_FREE bool *splits = NULL;
    o->at = mem_alloc((size_t)g->branch_count, sizeof *o->at);
    if (!o->at)
        return OUT_OF_MEMORY(ctx);
    TRY(grid_find_bridges(ctx, g, &splits));
    for (int32_t branch = 0; branch < g->branch_count; branch++)
        if (splits[branch] && !s->splitting)
            TRY(positions_add(ctx, &o->splitting, branch));
        else if (g->branches[branch].in_service)
            o->at[o->count++] =
                (Outage){branch,
                         {0, keeps_intact_bound(s, branch) ? s->intact.upper : NO_ATTACK},
                         .splits = splits[branch]};
    return SPC_OK;
}

static Status find_all_blinded(Context *ctx, Study s, Outages *o) {
    AUTO(observability_free) Observability seen = {0};
    s.question = question_for_one(&s);
    for (int32_t i = 0; i < o->count; i++)
        o->at[i].is_blinding_known = o->at[i].size.lower > 0;
    if (o->intact.size.lower == 0 && !context_cancelled(ctx))
        TRY(analyse_observe(ctx, s.pattern, &s.question, &seen));
    AUTO_FREE bool *is_blind = positions_to_marks(&seen.unobservable, s.pattern->n, true);
    if (!is_blind)
        return OUT_OF_MEMORY(ctx);
    s.is_blind = is_blind;
    return o->intact.size.lower > 0 || seen.has_lists ? study_all(ctx, &s, find_blinded, o)
                                                      : SPC_OK;
}

Status analyse_outages(Context *ctx, const Pattern *p, const Question *question, Outages *o) {
    Study s = {p, *question, clock_seconds() + question->seconds};
    AUTO(positions_free) Positions buses = {0};
    AUTO_FREE double *shift = mem_zeroed((size_t)p->grid->bus_count, sizeof *shift);
    if (!shift)
        return OUT_OF_MEMORY(ctx);
    s.question.seconds *= SHARE_FOR_INTACT;
    TRY(analyse_attack(ctx, p, &s.question, (Target){ANY_ATTACK}, &o->intact));
    TRY(shifted_buses(ctx, p->grid, &o->intact, &buses));
    for (int32_t i = 0; o->intact.x && i < buses.count; i++)
        shift[buses.at[i]] = o->intact.x[i];
    s.intact = o->intact.size;
    s.shift = o->intact.x && question->model == EXACT ? shift : NULL;
    TRY(list_outages(ctx, &s, o));
    TRY(study_all(ctx, &s, study_outage, o));
    return find_all_blinded(ctx, s, o);
}

Status find_weak_outages(Context *ctx, const Pattern *p, const Question *question, int32_t target,
                         bool splitting, Outages *o) {
    Study s = {p,
               *question,
               clock_seconds() + question->seconds,
               {target, target},
               .keeps_attacks = true,
               splitting};
    TRY(list_outages(ctx, &s, o));
    return study_all(ctx, &s, study_outage, o);
}
