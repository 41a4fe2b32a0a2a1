#include "io/network/pandapower/measurements.h"

#include <math.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "grid/placing.h"

static const char *const SIDE_NAMES[ELEMENT_KINDS] = {"from or to", "hv or lv", "hv, mv or lv"};

static Status locate_flow(const Net *net, const Frame *frame, int32_t row, ElementKind kind,
                          Meter *meter) {
    const Frame *elements = &net->elements[kind].frame;
    int32_t element, bus;
    TRY(frame_follow(frame, row, "element", elements, &element));
    json_t *cell = frame_cell(frame, row, "side");
    const char *name = frame_text(frame, row, "side");
    double index = NAN;
    if (!parse_real(name, &index))
        index = json_is_number(cell) ? json_number_value(cell) : NAN;
    int side = net_find_side(net, kind, element, name, index);
    if (side == NONE)
        return FAIL(frame->ctx, "side is not %s, nor the index of a bus at one of these",
                    SIDE_NAMES[kind]);
    TRY(frame_follow(elements, element, side_column(kind, side), &net->buses, &bus));
    *meter = meter_at(FLOW, net->bus_of[bus], net_branch(net, kind, element, side));
    return SPC_OK;
}

/* Leaves the meter's bus NONE for a row that the DC model has no use for. */
static Status locate(const Net *net, const Frame *frame, int32_t row, bool is_reactive,
                     Meter *meter) {
    const char *type = frame_text(frame, row, "measurement_type");
    const char *element = frame_text(frame, row, "element_type");
    bool is_power = strcasecmp(type, is_reactive ? "q" : "p") == 0;
    bool is_angle = strcasecmp(type, is_reactive ? "v" : "va") == 0;
    int kind = choice_index("line|trafo|trafo3w", element);
    *meter = meter_at(is_angle ? ANGLE : INJECTION, NONE, NONE);
    if (!*type || !*element)
        return FAIL(frame->ctx, "%s is missing", *type ? "element_type" : "measurement_type");
    if (is_power && kind >= 0)
        return locate_flow(net, frame, row, (ElementKind)kind, meter);
    if ((is_power || is_angle) && strcasecmp(element, "bus") == 0) {
        int32_t bus;
        TRY(frame_follow(frame, row, "element", &net->buses, &bus));
        meter->bus = net->bus_of[bus];
    }
    return SPC_OK;
}

static bool has_use(const Grid *g, const Meter *meter) {
    return meter->bus != NONE &&
           (meter->kind == FLOW ? grid_can_close(g, &g->branches[meter->branch])
                                : grid_meter_is_live(g, meter));
}

/* Joined busbars are one bus, whose injection is known only if each that injects is metered. */
static Status find_partly_metered(const Net *net, const Frame *frame, const Grid *g,
                                  bool *is_partial) {
    AUTO_FREE bool *is_metered = mem_zeroed((size_t)net->buses.rows, sizeof *is_metered);
    if (!is_metered)
        return OUT_OF_MEMORY(frame->ctx);
    for (int32_t row = 0; row < frame->rows; row++) {
        Meter meter;
        TRY(frame_blame(frame, row, locate(net, frame, row, g->is_reactive, &meter)));
        int32_t bar;
        if (meter.kind != INJECTION || meter.bus == NONE)
            continue;
        TRY(frame_follow(frame, row, "element", &net->buses, &bar));
        is_metered[bar] = true;
    }
    for (int32_t bar = 0; bar < net->buses.rows; bar++)
        is_partial[net->bus_of[bar]] |= net->injects[bar] && !is_metered[bar];
    return SPC_OK;
}

/* A tag must name one meter, and names here need not. */
static Status drop_shared_tags(Context *ctx, Grid *g) {
    AUTO(json_drop) json_t *first_with = json_object();
    for (int32_t i = 0; i < g->meter_count; i++) {
        const char *tag = g->meters[i].facts.tag;
        json_t *first = tag ? json_object_get(first_with, tag) : NULL;
        if (first) {
            g->meters[json_integer_value(first)].facts.tag = NULL;
            g->meters[i].facts.tag = NULL;
        } else if (tag && json_object_set_new(first_with, tag, json_integer(i)) != 0) {
            return OUT_OF_MEMORY(ctx);
        }
    }
    return SPC_OK;
}

static double sigma_of(const Net *net, const Frame *frame, int32_t row) {
    double sigma = NO_SIGMA;
    if (!frame_cell(frame, row, "std_dev") ||
        (frame_number(frame, row, "std_dev", &sigma) == SPC_OK && sigma_is_usable(sigma)))
        return sigma;
    context_warn(frame->ctx,
                 "%s: measurement %lld has a std_dev that is not above 0, and so no sigma",
                 net->draft.input->name, (long long)frame_index(frame, row));
    return NO_SIGMA;
}

/* The busbars of one bus add up, and so do their variances. Of rows that repeat, the larger counts.
 */
static void join_sigma(Meter *meter, double sigma, bool is_another_bar) {
    double *own = &meter->facts.sigma;
    if (*own == NO_SIGMA || sigma == NO_SIGMA)
        *own = NO_SIGMA;
    else
        *own = is_another_bar ? hypot(*own, sigma) : fmax(*own, sigma);
}

/* Says whether an injection's row is the first on its own busbar. */
static bool is_first_on_bar(const Net *net, const Frame *frame, int32_t row, bool *is_seen) {
    int32_t bar;
    if (frame_follow(frame, row, "element", &net->buses, &bar) != SPC_OK || is_seen[bar])
        return false;
    is_seen[bar] = true;
    return true;
}

/* The estimator makes one value of all the rows at a point, so they are one meter. */
static Status place_rows(const Net *net, const Frame *frame, Grid *g, int32_t *used) {
    AUTO(placer_free) Placer placer = {g};
    AUTO_FREE bool *is_seen = mem_zeroed((size_t)net->buses.rows, sizeof *is_seen);
    AUTO_FREE int32_t *placed =
        mem_zeroed((size_t)meter_slot_count(g), sizeof *placed); /* from 1 */
    AUTO_FREE bool *is_partial = mem_zeroed((size_t)g->bus_count, sizeof *is_partial);
    if (!placed || !is_seen || !is_partial)
        return OUT_OF_MEMORY(frame->ctx);
    TRY(find_partly_metered(net, frame, g, is_partial));
    for (int32_t row = 0; row < frame->rows; row++) {
        Meter meter;
        char tag[BUS_NAME_SIZE];
        TRY(frame_blame(frame, row, locate(net, frame, row, g->is_reactive, &meter)));
        if (!has_use(g, &meter))
            continue;
        if (meter.kind == INJECTION && is_partial[meter.bus]) {
            context_note(
                frame->ctx,
                "%s: measurement %lld is set aside, since a busbar joined to its own injects "
                "too, and has no meter",
                net->draft.input->name, (long long)frame_index(frame, row));
            continue;
        }
        ++*used;
        meter.facts.sigma = sigma_of(net, frame, row);
        bool is_new_bar = meter.kind == INJECTION && is_first_on_bar(net, frame, row, is_seen);
        int32_t *place = &placed[meter_slot(g, &meter)];
        if (*place > 0) {
            join_sigma(&g->meters[*place - 1], meter.facts.sigma, is_new_bar);
            continue;
        }
        *place = g->meter_count + 1;
        const char *name = frame_text(frame, row, "name");
        meter.facts.tag = tidy_name(name, strlen(name), tag);
        TRY(place_meter(frame->ctx, &placer, meter, AS_NEXT));
    }
    return drop_shared_tags(frame->ctx, g);
}

/* A weighted mean of the rows at one point, or for an injection on one busbar. */
typedef struct {
    double sum, weight;
    int32_t slot;
    bool is_metered;
} MeanValue;

static Status add_to_mean(const Net *net, const Frame *frame, int32_t row, const Grid *g,
                          MeanValue *means) {
    Meter meter;
    double value, sigma;
    TRY(locate(net, frame, row, g->is_reactive, &meter));
    if (!has_use(g, &meter))
        return SPC_OK;
    int32_t slot = meter_slot(g, &meter), place = net->buses.rows + slot;
    if (meter.kind == INJECTION)
        TRY(frame_follow(frame, row, "element", &net->buses, &place));
    if (frame_number(frame, row, "value", &value) != SPC_OK)
        value = NAN;
    if (frame_number(frame, row, "std_dev", &sigma) != SPC_OK || !sigma_is_usable(sigma))
        sigma = 1;
    means[place].slot = slot;
    means[place].is_metered = true;
    if (!isfinite(value))
        return SPC_OK;
    means[place].sum += (meter.kind == INJECTION ? -value : value) / (sigma * sigma);
    means[place].weight += 1 / (sigma * sigma);
    return SPC_OK;
}

/* A bus's p is what it draws, and an injection is what it feeds in. */
static Status read_values(const Net *net, const Frame *frame, Reading *reading) {
    const Grid *g = reading->grid;
    size_t slots = (size_t)meter_slot_count(g), places = (size_t)net->buses.rows + slots;
    AUTO_FREE MeanValue *means = mem_zeroed(places, sizeof *means);
    AUTO_FREE double *totals = mem_zeroed(slots, sizeof *totals);
    reading->meter_values = mem_alloc((size_t)g->meter_count, sizeof(double));
    if (!means || !totals || !reading->meter_values)
        return OUT_OF_MEMORY(frame->ctx);
    for (int32_t row = 0; row < frame->rows; row++)
        TRY(add_to_mean(net, frame, row, g, means));
    for (const MeanValue *mean = means; mean < means + places; mean++)
        if (mean->is_metered)
            totals[mean->slot] += mean->weight > 0 ? mean->sum / mean->weight : NAN;
    for (int32_t i = 0; i < g->meter_count; i++)
        reading->meter_values[i] = totals[meter_slot(g, &g->meters[i])];
    return SPC_OK;
}

Status net_read_measurements(const Net *net, Reading *reading) {
    Context *ctx = net->draft.ctx;
    AUTO(frame_free) Frame frame = {0};
    int32_t used = 0;
    TRY(frame_open(ctx, net->tables, "measurement", &frame));
    if (frame.rows == 0)
        return SPC_OK;
    TRY(place_rows(net, &frame, reading->grid, &used));
    TRY(read_values(net, &frame, reading));
    reading->has_meters = true;
    int32_t meters = reading->grid->meter_count;
    (used > 0 ? context_note : context_warn)(
        ctx,
        "%s: %d meter%s from %d row%s of the measurement table, and %d set aside, since only %s on "
        "a bus or a branch and %s count; --meters chooses others",
        net->draft.input->name, meters, plural(meters), used, plural(used), frame.rows - used,
        reading->grid->is_reactive ? "q" : "p", reading->grid->is_reactive ? "v" : "va");
    return SPC_OK;
}
