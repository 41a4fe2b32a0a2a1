#include "io/network/psse/branches.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>

#include "io/network/reactances.h"
#include "io/stream/scan.h"

enum { OF_BUS_VOLTAGE = 1, IN_KV, OF_NOMINAL_VOLTAGE }; /* CW */
enum { ON_SYSTEM_BASE = 1, ON_WINDING_BASE, AS_LOSS };  /* CZ */

typedef struct {
    int32_t buses[3]; /* the third is NONE with two windings */
    int winding_code, impedance_code, status;
    double between[3]; /* reactances 1-2, 2-3 and 3-1, on the system's base */
    double ratios[3];  /* per unit of each bus's voltage */
    int64_t line;
    double angles[3]; /* in degrees, by which each winding leads */
    char name[CIRCUIT_NAME_SIZE];
} RawTransformer;

static Status add_plain_branch(RawFile *f, double reactance, int status) {
    Branch branch = {.reactance = reactance, .tap = 1, .in_service = status != 0};
    TRY(raw_bus(f, 1, &branch.ends[0]));
    TRY(raw_bus(f, 2, &branch.ends[1]));
    raw_circuit_name(&f->record, 3, branch.name);
    return draft_add_branch(&f->draft, branch, f->record.line);
}

Status raw_read_branch(RawFile *f) {
    double reactance = NAN;
    int status = 1;
    TRY(raw_real(f, 5, "the reactance X", &reactance));
    TRY(raw_code(f, f->version >= 34 ? 24 : 14, "the status", 0, 1, &status));
    return add_plain_branch(f, reactance, status);
}

Status raw_read_switch(RawFile *f) {
    double reactance = 0.0001;
    int status = 1; /* 2 is stuck closed */
    TRY(raw_real(f, 4, "the reactance X", &reactance));
    TRY(raw_code(f, 17, "the status", 0, 2, &status));
    return add_plain_branch(f, reactance, status);
}

static Status read_impedance(RawFile *f, int code, int first_field, double *reactance) {
    double r = 0, x = NAN, base = f->base_mva;
    TRY(raw_real(f, first_field, "the resistance R", &r));
    TRY(raw_real(f, first_field + 1, "the reactance X", &x));
    TRY(raw_real(f, first_field + 2, "the winding's MVA base", &base));
    *reactance = x;
    if (code == ON_SYSTEM_BASE)
        return SPC_OK;
    if (base <= 0)
        return FAIL(f->draft.ctx, "field %d, the winding's MVA base, must be above 0 with CZ %d",
                    first_field + 2, code);
    if (code == AS_LOSS) {
        r /= 1e6 * base;
        if (fabs(r) > fabs(x))
            return FAIL(f->draft.ctx,
                        "with CZ 3, the load loss gives a resistance of %g, which is "
                        "more than the impedance %g",
                        r, x);
        x = copysign(sqrt(x * x - r * r), x);
    }
    *reactance = round_to_digits(x * f->base_mva / base, DBL_DIG);
    return SPC_OK;
}

static Status read_ratio(RawFile *f, int code, int32_t bus, double *ratio) {
    double kv = f->draft.buses[bus].kv, voltage = code == IN_KV ? kv : 1, nominal = 0;
    TRY(raw_real(f, 1, "the winding's ratio WINDV", &voltage));
    TRY(raw_real(f, 2, "the nominal voltage NOMV", &nominal));
    bool needs_kv = code == IN_KV || (code == OF_NOMINAL_VOLTAGE && nominal != 0);
    if (needs_kv && kv <= 0)
        return FAIL(f->draft.ctx, "CW %d needs the base voltage of bus %" PRId64 ", which has none",
                    code, f->draft.grid->buses[bus].number);
    double in_kv = code == IN_KV ? voltage : voltage * nominal;
    *ratio = needs_kv ? round_to_digits(in_kv / kv, DBL_DIG) : voltage;
    if (*ratio <= 0)
        return FAIL(f->draft.ctx,
                    "the winding's ratio is %g, and must be above 0; is a line of "
                    "this transformer missing?",
                    *ratio);
    return SPC_OK;
}

/* The last line is empty if all its fields are left out. What follows tells it from a stray one. */
static bool last_line_is_empty(const RawFile *f) {
    RawCursor ahead = f->cursor;
    RawRecord next;
    int64_t ends[2];
    const char *start = skip_blanks(ahead.at);
    if (!(at_line_end(start) || *start == '/') || !raw_next(&ahead, &next))
        return false;
    return raw_ends_section(&next) ||
           (raw_is_integer(&next, 1, &ends[0]) && raw_is_integer(&next, 2, &ends[1]) &&
            !memchr(next.fields[0].text, '.', next.fields[0].length) &&
            grid_find_bus(f->draft.grid, ends[0]) != NONE &&
            grid_find_bus(f->draft.grid, ends[1]) != NONE);
}

static Status read_transformer(RawFile *f, RawTransformer *t) {
    TRY(raw_bus(f, 1, &t->buses[0]));
    TRY(raw_bus(f, 2, &t->buses[1]));
    TRY(raw_optional_bus(f, 3, &t->buses[2]));
    raw_circuit_name(&f->record, 4, t->name);
    int windings = t->buses[2] == NONE ? 2 : 3;
    TRY(raw_code(f, 5, "the winding code CW", 1, 3, &t->winding_code));
    TRY(raw_code(f, 6, "the impedance code CZ", 1, 3, &t->impedance_code));
    TRY(raw_code(f, 12, "the status", 0, windings == 3 ? 4 : 1, &t->status));
    TRY(raw_continue(f));
    for (int i = 0; i < (windings == 3 ? 3 : 1); i++)
        TRY(read_impedance(f, t->impedance_code, 3 * i + 1, &t->between[i]));
    for (int i = 0; i < windings; i++) {
        if (i == windings - 1 && last_line_is_empty(f))
            f->record.count = 0;
        else
            TRY(raw_continue(f));
        TRY(read_ratio(f, t->winding_code, t->buses[i], &t->ratios[i]));
        if (windings == 3 || i == 0)
            raw_is_real(&f->record, 3, &t->angles[i]);
    }
    return SPC_OK;
}

static Status add_legs(Draft *d, const RawTransformer *t) {
    static const int status_when_open[3] = {4, 2, 3};
    int32_t star = draft_add_star(d);
    double legs[3];
    star_legs(t->between, legs);
    for (int i = 0; i < 3; i++) {
        bool in_service = t->status != 0 && t->status != status_when_open[i];
        Branch leg = {
            {t->buses[i], star}, legs[i], t->ratios[i], in_service, .shift = t->angles[i]};
        memcpy(leg.name, t->name, sizeof leg.name);
        TRY(draft_add_branch(d, leg, t->line));
    }
    return SPC_OK;
}

/* The impedance lies between two ideal transformers, so the flow is the angle over X t1 t2. */
Status raw_read_transformer(RawFile *f) {
    RawTransformer t = {
        .winding_code = 1, .impedance_code = 1, .status = 1, .line = f->record.line};
    TRY(read_transformer(f, &t));
    if (t.buses[2] != NONE)
        return add_legs(&f->draft, &t);
    Branch branch = {
        {t.buses[0], t.buses[1]}, t.between[0], t.ratios[0], t.status != 0, .shift = t.angles[0]};
    memcpy(branch.name, t.name, sizeof branch.name);
    if (t.ratios[1] != 1) {
        branch.reactance = round_to_digits(t.between[0] * t.ratios[1] * t.ratios[1], DBL_DIG);
        branch.tap = round_to_digits(t.ratios[0] / t.ratios[1], DBL_DIG);
    }
    return draft_add_branch(&f->draft, branch, t.line);
}
