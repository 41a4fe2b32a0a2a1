#include "io/network/pandapower/transformers.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "io/network/reactances.h"

enum { COLUMN_SIZE = 64 };

/* Version 3's table of ratios and impedances by tap position. */
typedef struct {
    Frame frame;
    json_t *rows; /* by the characteristic and the step */
} TapSteps;

/* One row of trafo or trafo3w. */
typedef struct {
    const Frame *frame;
    int32_t row;
    const Frame *values; /* where its impedances are: in that row, or in one of the steps */
    int32_t values_row;
    bool in_service;
} Transformer;

/* Between two buses, or a bus and a star point. */
typedef struct {
    Terminal ends[2];
    double rated_kv[2]; /* at the present tap */
    double reactance;   /* per unit on 1 MVA and the rated voltage */
    double shift;       /* in degrees, by which the first end leads */
} Windings;

static void steps_free(TapSteps *steps) {
    frame_free(&steps->frame);
    json_drop(&steps->rows);
}

static Status step_key(const Frame *frame, int32_t row, const char *id_column,
                       const char *step_column, char key[COLUMN_SIZE]) {
    double id = NAN, step = NAN;
    TRY(frame_number(frame, row, id_column, &id));
    TRY(frame_number(frame, row, step_column, &step));
    snprintf(key, COLUMN_SIZE, "%.15g at step %.15g", id, step + 0.0);
    return SPC_OK;
}

static Status open_steps(const Net *net, TapSteps *steps) {
    Frame *frame = &steps->frame;
    TRY(frame_open(net->draft.ctx, net->tables, "trafo_characteristic_table", frame));
    steps->rows = json_object();
    for (int32_t row = 0; row < frame->rows; row++) {
        char key[COLUMN_SIZE];
        TRY(frame_blame(frame, row, step_key(frame, row, "id_characteristic", "step", key)));
        if (json_object_set_new(steps->rows, key, json_integer(row)) != 0)
            return OUT_OF_MEMORY(frame->ctx);
    }
    return SPC_OK;
}

static Status find_values(const Net *net, TapSteps *steps, Transformer *t) {
    bool is_tabled = false;
    char key[COLUMN_SIZE];
    TRY(frame_flag(t->frame, t->row, "tap_dependency_table", &is_tabled));
    if (!is_tabled)
        return SPC_OK;
    if (!steps->rows)
        TRY(open_steps(net, steps));
    TRY(step_key(t->frame, t->row, "id_characteristic_table", "tap_pos", key));
    json_t *row = json_object_get(steps->rows, key);
    if (!row)
        return FAIL(t->frame->ctx, "trafo_characteristic_table lacks the characteristic %s", key);
    t->values = &steps->frame;
    t->values_row = (int32_t)json_integer_value(row);
    return SPC_OK;
}

static const char *column_name(const char *start, const char *middle, const char *end,
                               char name[COLUMN_SIZE]) {
    snprintf(name, COLUMN_SIZE, "%s%s%s", start, middle, end);
    return name;
}

/* What a tap changer does to its side's voltage. */
typedef struct {
    double factor, degrees;
} TapEffect;

typedef enum { NO_CHANGER, RATIO_CHANGER, IDEAL_SHIFTER } Changer;

/* From version 3 on, a changer without a type does nothing. */
static Status changer_of(const Transformer *t, const char *tap, Changer *changer) {
    const Frame *f = t->frame;
    char name[COLUMN_SIZE];
    bool only_shifts = false;
    TRY(frame_flag(f, t->row, column_name(tap, "_", "phase_shifter", name), &only_shifts));
    *changer = only_shifts ? IDEAL_SHIFTER : RATIO_CHANGER;
    if (frame_has(f, "tap_changer_type")) {
        const char *type = frame_text(f, t->row, column_name(tap, "_", "changer_type", name));
        *changer = choice_index("Ratio|Symmetrical", type) >= 0 ? RATIO_CHANGER : NO_CHANGER;
        if (strcasecmp(type, "Ideal") == 0)
            *changer = IDEAL_SHIFTER;
    }
    if (!frame_cell(f, t->row, column_name(tap, "_", "pos", name)) ||
        !frame_cell(f, t->row, column_name(tap, "_", "neutral", name)))
        *changer = NO_CHANGER;
    return SPC_OK;
}

/* For the changer "tap" or "tap2". */
static Status tap_effect(const Transformer *t, const char *tap, TapEffect *effect) {
    const Frame *f = t->frame;
    char name[COLUMN_SIZE];
    Changer changer;
    *effect = (TapEffect){1, 0};
    if (t->values != f && strcmp(tap, "tap") == 0) {
        TRY(frame_number(t->values, t->values_row, "angle_deg", &effect->degrees));
        return frame_positive(t->values, t->values_row, "voltage_ratio", &effect->factor);
    }
    TRY(changer_of(t, tap, &changer));
    if (changer == NO_CHANGER)
        return SPC_OK;
    double position = 0, neutral = 0, percent = 0, degrees = 0;
    TRY(frame_number(f, t->row, column_name(tap, "_", "pos", name), &position));
    TRY(frame_number(f, t->row, column_name(tap, "_", "neutral", name), &neutral));
    TRY(frame_number(f, t->row, column_name(tap, "_", "step_percent", name), &percent));
    TRY(frame_number(f, t->row, column_name(tap, "_", "step_degree", name), &degrees));
    double change = (position - neutral) * percent / 100, angle = degrees * M_PI / 180;
    double along = 1 + change * cos(angle), across = change * sin(angle);
    if (changer == RATIO_CHANGER)
        *effect = (TapEffect){hypot(along, across), atan2(across, along) * 180 / M_PI};
    else if (degrees != 0)
        effect->degrees = (position - neutral) * degrees;
    else
        effect->degrees = 2 * asin(fmax(fmin(change / 2, 1), -1)) * 180 / M_PI;
    return SPC_OK;
}

/* Per unit on the rating. `side` is "" or such as "_hv". */
static Status short_circuit_reactance(const Transformer *t, const char *side, double *reactance) {
    char name[COLUMN_SIZE];
    double z = NAN, r = 0;
    TRY(frame_number(t->values, t->values_row, column_name("vk", side, "_percent", name), &z));
    TRY(frame_number(t->values, t->values_row, column_name("vkr", side, "_percent", name), &r));
    if (fabs(r) > fabs(z))
        return FAIL(t->frame->ctx, "%s is more than vk%s_percent, of which it is a part", name,
                    side);
    *reactance = copysign(sqrt(z * z - r * r), z) / 100;
    return SPC_OK;
}

/* The reactance is referred to the second end. */
static Status add_windings(Net *net, const Windings *w, bool in_service) {
    double first = w->rated_kv[0] / w->ends[0].kv, second = w->rated_kv[1] / w->ends[1].kv;
    Branch branch = {{w->ends[0].bus, w->ends[1].bus},
                     round_to_digits(w->reactance * net->base_mva * second * second, DBL_DIG),
                     round_to_digits(first / second, DBL_DIG),
                     in_service,
                     .shift = w->shift};
    return draft_add_branch(&net->draft, branch, 0);
}

static Status add_two_windings(Net *net, const Transformer *t) {
    static const char *const taps[] = {"tap", "tap2"};
    Windings w = {.rated_kv = {NAN, NAN}};
    double rating = NAN, parallel = 1;
    for (int side = 0; side < 2; side++) {
        TRY(net_terminal(net, t->frame, t->row, side_column(TRAFOS, side), &w.ends[side]));
        TRY(frame_positive(t->frame, t->row, side ? "vn_lv_kv" : "vn_hv_kv", &w.rated_kv[side]));
    }
    TRY(frame_number(t->frame, t->row, "shift_degree", &w.shift));
    for (size_t i = 0; i < COUNT_OF(taps); i++) {
        char name[COLUMN_SIZE];
        TapEffect effect;
        int side = choice_index(
            "hv|lv", frame_text(t->frame, t->row, column_name(taps[i], "_", "side", name)));
        if (side < 0)
            continue;
        TRY(tap_effect(t, taps[i], &effect));
        w.rated_kv[side] *= effect.factor;
        w.shift += side == 0 ? effect.degrees : -effect.degrees;
    }
    TRY(frame_positive(t->frame, t->row, "sn_mva", &rating));
    TRY(frame_positive(t->frame, t->row, "parallel", &parallel));
    TRY(short_circuit_reactance(t, "", &w.reactance));
    w.reactance /= rating * parallel;
    return add_windings(net, &w, t->in_service);
}

static const char *const SIDES[3] = {"_hv", "_mv", "_lv"};

/* vk_hv, vk_mv and vk_lv are between a side and the next, on the smaller of their ratings. */
static Status read_legs(const Transformer *t, double legs[3]) {
    double ratings[3] = {NAN, NAN, NAN}, between[3];
    char name[COLUMN_SIZE];
    for (int i = 0; i < 3; i++)
        TRY(frame_positive(t->frame, t->row, column_name("sn", SIDES[i], "_mva", name),
                           &ratings[i]));
    for (int i = 0; i < 3; i++) {
        TRY(short_circuit_reactance(t, SIDES[i], &between[i]));
        between[i] /= MIN(ratings[i], ratings[(i + 1) % 3]);
    }
    star_legs(between, legs);
    return SPC_OK;
}

/* The star point has the high side's voltage, and comes second only in that side's leg. */
static Status add_three_windings(Net *net, const Transformer *t) {
    Terminal ends[3];
    double legs[3], rated[3] = {NAN, NAN, NAN}, shifts[3] = {0};
    TapEffect effect;
    bool taps_star = false;
    for (int i = 0; i < 3; i++) {
        char name[COLUMN_SIZE];
        TRY(net_terminal(net, t->frame, t->row, side_column(TRAFOS_3W, i), &ends[i]));
        TRY(frame_positive(t->frame, t->row, column_name("vn", SIDES[i], "_kv", name), &rated[i]));
    }
    TRY(read_legs(t, legs));
    TRY(frame_number(t->frame, t->row, "shift_mv_degree", &shifts[1]));
    TRY(frame_number(t->frame, t->row, "shift_lv_degree", &shifts[2]));
    TRY(tap_effect(t, "tap", &effect));
    TRY(frame_flag(t->frame, t->row, "tap_at_star_point", &taps_star));
    int tapped = choice_index("hv|mv|lv", frame_text(t->frame, t->row, "tap_side"));
    Terminal star = {draft_add_star(&net->draft), ends[0].kv};
    for (int i = 0; i < 3; i++) {
        int outer = i > 0;
        Windings w = {{star, star}, {rated[0], rated[0]}, legs[i], shifts[i]};
        if (i == tapped)
            w.shift += outer ? -effect.degrees : effect.degrees;
        w.ends[outer] = ends[i];
        w.rated_kv[outer] = rated[i];
        if (i == tapped && taps_star)
            w.rated_kv[!outer] /= effect.factor;
        else if (i == tapped)
            w.rated_kv[outer] *= effect.factor;
        TRY(add_windings(net, &w, t->in_service));
    }
    return SPC_OK;
}

static Status add_transformer(Net *net, TapSteps *steps, ElementKind kind, int32_t row,
                              int32_t *with_curves) {
    const Frame *frame = &net->elements[kind].frame;
    Transformer t = {frame, row, frame, row, true};
    bool has_curve = false;
    TRY(frame_flag(frame, row, "in_service", &t.in_service));
    TRY(frame_flag(frame, row, "tap_dependent_impedance", &has_curve));
    *with_curves += has_curve;
    TRY(find_values(net, steps, &t));
    return kind == TRAFOS ? add_two_windings(net, &t) : add_three_windings(net, &t);
}

Status net_read_transformers(Net *net) {
    AUTO(steps_free) TapSteps steps = {0};
    int32_t with_curves = 0;
    for (ElementKind kind = TRAFOS; kind <= TRAFOS_3W; kind++) {
        const Frame *frame = &net->elements[kind].frame;
        net->elements[kind].first_branch = net->draft.branch_count;
        for (int32_t row = 0; row < frame->rows; row++)
            TRY(frame_blame(frame, row, add_transformer(net, &steps, kind, row, &with_curves)));
    }
    if (with_curves > 0)
        context_note(net->draft.ctx,
                     "%s: tap_dependent_impedance is not applied, so vk_percent holds for %d "
                     "transformer%s at every tap",
                     net->draft.input->name, with_curves, plural(with_curves));
    return SPC_OK;
}
