#include "io/network/pandapower/branches.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "core/text.h"
#include "io/network/pandapower/transformers.h"
#include "io/network/reactances.h"

enum { UNIT_DIGITS = 9 };

/* The unit is rounded first, so that short values at one voltage keep their exact ratios. */
static double per_unit(const Net *net, double ohms, double kv) {
    return round_to_digits(ohms * round_to_digits(net->base_mva / (kv * kv), UNIT_DIGITS), DBL_DIG);
}

/* Its reactance is still to be set. */
static Status read_ends(const Net *net, const Frame *frame, int32_t row, Branch *branch,
                        double *kv) {
    bool is_switch = frame == &net->switches;
    Terminal from, to;
    TRY(net_terminal(net, frame, row, is_switch ? "bus" : "from_bus", &from));
    TRY(net_terminal(net, frame, row, is_switch ? "element" : "to_bus", &to));
    *branch = (Branch){{from.bus, to.bus}, .tap = 1, .in_service = true};
    *kv = from.kv;
    return frame_flag(frame, row, is_switch ? "closed" : "in_service", &branch->in_service);
}

static Status add_line(Net *net, const Frame *lines, int32_t row) {
    Branch branch;
    double kv, ohms_per_km = NAN, length = NAN, parallel = 1;
    TRY(read_ends(net, lines, row, &branch, &kv));
    if (!branch.in_service &&
        !(frame_cell(lines, row, "x_ohm_per_km") && frame_cell(lines, row, "length_km"))) {
        context_warn(lines->ctx,
                     "%s: line %lld is out of service and has no reactance; if you close it, 1 ohm "
                     "stands in",
                     net->draft.input->name, (long long)frame_index(lines, row));
        branch.reactance = per_unit(net, 1, kv);
        return draft_add_branch(&net->draft, branch, 0);
    }
    TRY(frame_number(lines, row, "x_ohm_per_km", &ohms_per_km));
    TRY(frame_number(lines, row, "length_km", &length));
    TRY(frame_positive(lines, row, "parallel", &parallel));
    branch.reactance = per_unit(net, ohms_per_km * length / parallel, kv);
    return draft_add_branch(&net->draft, branch, 0);
}

static Status add_impedance(Net *net, const Frame *impedances, int32_t row) {
    Branch branch;
    double kv, reactance = NAN, rating = NAN;
    TRY(read_ends(net, impedances, row, &branch, &kv));
    TRY(frame_number(impedances, row, "xft_pu", &reactance));
    TRY(frame_positive(impedances, row, "sn_mva", &rating));
    branch.reactance = round_to_digits(reactance * net->base_mva / rating, DBL_DIG);
    return draft_add_branch(&net->draft, branch, 0);
}

/* pandapower's power flow takes a switch's resistance to be twice its reactance. */
static Status add_bus_switch(Net *net, const Frame *switches, int32_t row) {
    Branch branch;
    double kv, ohms = 0;
    TRY(frame_number(switches, row, "z_ohm", &ohms));
    if (ohms <= 0)
        return SPC_OK;
    TRY(read_ends(net, switches, row, &branch, &kv));
    branch.reactance = per_unit(net, ohms / sqrt(5), kv);
    return draft_add_branch(&net->draft, branch, 0);
}

static Status apply_switch(Net *net, const Frame *switches, int32_t row) {
    const char *type = frame_text(switches, row, "et");
    if (strcmp(type, "b") == 0)
        return add_bus_switch(net, switches, row);
    int kind = choice_index("l|t|t3", type);
    if (kind < 0)
        return FAIL(switches->ctx, "et is not b, l, t or t3");
    bool is_closed = true;
    TRY(frame_flag(switches, row, "closed", &is_closed));
    if (is_closed)
        return SPC_OK;
    int32_t element;
    double bus = NAN;
    TRY(frame_follow(switches, row, "element", &net->elements[kind].frame, &element));
    TRY(frame_number(switches, row, "bus", &bus));
    int side = kind == TRAFOS_3W ? net_find_side(net, TRAFOS_3W, element, "", bus) : 0;
    if (side == NONE)
        return FAIL(switches->ctx, "its transformer does not end at bus %.15g", bus);
    net->draft.branches[net_branch(net, (ElementKind)kind, element, side)].branch.in_service =
        false;
    return SPC_OK;
}

static Status read_rows(Net *net, const Frame *frame,
                        Status (*read)(Net *, const Frame *, int32_t)) {
    for (int32_t row = 0; row < frame->rows; row++)
        TRY(frame_blame(frame, row, read(net, frame, row)));
    return SPC_OK;
}

Status net_read_branches(Net *net) {
    static const char *const names[ELEMENT_KINDS] = {"line", "trafo", "trafo3w"};
    AUTO(frame_free) Frame impedances = {0};
    for (int kind = 0; kind < ELEMENT_KINDS; kind++) {
        TRY(frame_open(net->draft.ctx, net->tables, names[kind], &net->elements[kind].frame));
        TRY(frame_check_indices(&net->elements[kind].frame));
    }
    TRY(frame_open(net->draft.ctx, net->tables, "impedance", &impedances));
    TRY(read_rows(net, &net->elements[LINES].frame, add_line));
    TRY(net_read_transformers(net));
    TRY(read_rows(net, &impedances, add_impedance));
    return read_rows(net, &net->switches, apply_switch);
}
