#include "dynamic/system.h"

#include <math.h>

#include "core/edit.h"

/* How near the border of stability an eigenvalue is taken to lie on it. */
static const double BORDER = 1e-7;

void kept_result_free(void *address_of_result) {
    Arena *memory = take_indirect(address_of_result);
    if (memory)
        arena_free(memory);
    free(memory);
}

void *dynamics_keep(Dynamics *d, KeptResult which, void *result) {
    void *first = NULL;
    if (atomic_compare_exchange_strong(&d->kept[which], &first, result))
        return result;
    kept_result_free(&result);
    return first;
}

static void release_dynamics(Pattern *p) {
    Dynamics *d = TAKE(p->dynamics);
    p->origin = NULL;
    if (atomic_fetch_sub(&d->references, 1) > 1)
        return;
    for (KeptResult which = 0; which < KEPT_RESULTS; which++)
        kept_result_free(&(void *){atomic_load(&d->kept[which])});
    pattern_drop(&d->a);
    free(d);
}

static Status carry_dynamics(Context *ctx, const Pattern *from, bool keeps_states, Pattern *to) {
    if (!keeps_states)
        return refuse_dynamics(ctx, from, "a change of the states");
    atomic_fetch_add(&from->dynamics->references, 1);
    to->dynamics = from->dynamics;
    to->origin = from->origin;
    return SPC_OK;
}

static const Origin DYNAMIC_ORIGIN = {"dynamic", "the dynamics, only C", release_dynamics,
                                      carry_dynamics};

Status dynamics_check_size(Context *ctx, const Pattern *c) {
    if (c->origin || c->is_flowsheet)
        return FAIL(ctx, "dynamics are for a plain matrix C, and not for a network");
    if (c->n > MOST_DYNAMIC_STATES)
        return FAIL(ctx, "a dynamic system may have 2,000 states at most, and this has %d", c->n);
    return SPC_OK;
}

/* The states go by position, so names in another order would mix them up unseen. */
static Status check_order(Context *ctx, const Labels *names, const Labels *others) {
    for (int32_t i = 0; !labels_are_plain(names) && i < labels_count(names); i++) {
        const char *name = labels_get(names, i, &(LabelBuffer){0});
        int32_t place = labels_find(others, name);
        if (place != NONE && place != i)
            return FAIL(ctx,
                        "the state '%s' is number %d in one place and %d in another; A's rows and "
                        "columns and C's columns need one order",
                        name, i + 1, place + 1);
    }
    return SPC_OK;
}

Status dynamics_attach(Context *ctx, Pattern *c, Pattern *a, TimeBase time) {
    TRY(dynamics_check_size(ctx, c));
    if (a->origin || a->m != a->n)
        return FAIL(ctx, "A must be a square matrix, and is %d x %d%s", a->m, a->n,
                    c->m == c->n && c->n == a->n ? "; have A and C changed places?" : "");
    if (a->n != c->n)
        return FAIL(ctx, "A has %d states, and C has %d columns", a->n, c->n);
    if (a->imaginary || c->imaginary)
        return FAIL(ctx, "a dynamic system must have real values");
    TRY(check_order(ctx, a->labels[COLUMNS], c->labels[COLUMNS]));
    TRY(check_order(ctx, a->labels[ROWS], a->labels[COLUMNS]));
    Dynamics *d = mem_zeroed(1, sizeof *d);
    if (!d)
        return OUT_OF_MEMORY(ctx);
    atomic_init(&d->references, 1);
    d->a = pattern_retain(a);
    d->time = time;
    c->dynamics = d;
    c->origin = &DYNAMIC_ORIGIN;
    return SPC_OK;
}

Status dynamics_remove(Context *ctx, const Pattern *p, Pattern **out) {
    if (!p->dynamics)
        return FAIL(ctx, "this is for a dynamic system, and the pattern is static already");
    TRY(edit_select(ctx, p, NULL, NULL, out));
    release_dynamics(*out);
    return SPC_OK;
}

Status refuse_dynamics(Context *ctx, const Pattern *p, const char *what) {
    if (!p || !p->dynamics)
        return SPC_OK;
    return FAIL(ctx,
                "%s cannot take the dynamics into account; 'mutate static' leaves C alone, for "
                "the sensors at one instant",
                what);
}

const char *time_base_name(TimeBase time) {
    return time == EITHER_TIME ? NULL : time == CONTINUOUS_TIME ? "continuous" : "sampled";
}

double mode_growth(const double eigenvalue[2], TimeBase time) {
    return time == SAMPLED_TIME ? hypot(eigenvalue[0], eigenvalue[1]) - 1 : eigenvalue[0];
}

Stability mode_stability(const double eigenvalue[2], TimeBase time) {
    double growth = mode_growth(eigenvalue, time);
    return growth > BORDER ? UNSTABLE : growth < -BORDER ? STABLE : MARGINAL;
}
