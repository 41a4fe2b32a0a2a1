#include "io/network/psse/injections.h"

enum { MOST_PARTS = 100000, MOST_MODE = 8, VALUES_A_LINE = 10 };

static Status has_power(RawFile *f, int first_field, int last_field, bool *found) {
    for (int field = first_field; field <= last_field; field++) {
        double power = 0;
        TRY(raw_real(f, field, "the load's power", &power));
        *found |= power != 0;
    }
    return SPC_OK;
}

Status raw_read_load(RawFile *f) {
    int32_t bus;
    int status = 1;
    bool draws = false, generates = false;
    TRY(raw_bus(f, 1, &bus));
    TRY(raw_code(f, 3, "the status", 0, 1, &status));
    TRY(has_power(f, 6, 11, &draws));
    double generation_is_on = 1;
    if (f->version >= 34) {
        TRY(has_power(f, 15, 16, &generates));
        TRY(raw_real(f, 17, "the mode of distributed generation", &generation_is_on));
    }
    f->draft.roles[bus].has_load |= status != 0 && draws;
    f->draft.roles[bus].is_source |= status != 0 && generates && generation_is_on != 0;
    return SPC_OK;
}

static Status mark_source(RawFile *f, int field, bool in_service) {
    int32_t bus;
    TRY(raw_bus(f, field, &bus));
    f->draft.roles[bus].is_source |= in_service;
    return SPC_OK;
}

Status raw_read_generator(RawFile *f) {
    int status = 1;
    TRY(raw_code(f, f->version >= 35 ? 16 : 15, "the status", 0, 1, &status));
    return mark_source(f, 1, status != 0);
}

Status raw_read_machine(RawFile *f) {
    int status = 1;
    TRY(raw_code(f, 3, "the status", 0, 1, &status));
    return mark_source(f, 1, status != 0);
}

/* Each has a line that begins with its bus. */
static Status read_converters(RawFile *f, int count, bool in_service) {
    f->draft.device_count += in_service;
    for (int i = 0; i < count; i++) {
        TRY(raw_continue(f));
        TRY(mark_source(f, 1, in_service));
    }
    return SPC_OK;
}

static Status skip_lines(RawFile *f, int count) {
    for (int i = 0; i < count; i++)
        TRY(raw_continue(f));
    return SPC_OK;
}

Status raw_read_dc_line(RawFile *f) {
    int mode = 0;
    TRY(raw_code(f, 2, "the control mode MDC", 0, 2, &mode));
    return read_converters(f, 2, mode != 0);
}

Status raw_read_vsc_line(RawFile *f) {
    int mode = 1;
    TRY(raw_code(f, 2, "the control mode MDC", 0, 2, &mode));
    return read_converters(f, 2, mode != 0);
}

Status raw_read_dc_network(RawFile *f) {
    int converters = 0, buses = 0, links = 0, mode = 0;
    TRY(raw_code(f, 2, "the number of converters", 0, MOST_PARTS, &converters));
    TRY(raw_code(f, 3, "the number of DC buses", 0, MOST_PARTS, &buses));
    TRY(raw_code(f, 4, "the number of DC links", 0, MOST_PARTS, &links));
    TRY(raw_code(f, 5, "the control mode MDC", 0, 2, &mode));
    TRY(read_converters(f, converters, mode != 0));
    return skip_lines(f, buses + links);
}

Status raw_read_facts_device(RawFile *f) {
    int mode = 1;
    int32_t terminal;
    TRY(raw_code(f, 4, "the control mode", 0, MOST_MODE, &mode));
    TRY(raw_optional_bus(f, 3, &terminal));
    f->draft.device_count += mode != 0;
    if (terminal != NONE)
        f->draft.roles[terminal].is_source |= mode != 0;
    return mark_source(f, 2, mode != 0);
}

Status raw_read_gne_device(RawFile *f) {
    enum { MOST_TERMINALS = MOST_FIELDS - 7, FIELDS_BESIDE_BUSES = 9 };
    int terminals = 1, status = 1, lines = 0;
    int32_t buses[MOST_TERMINALS];
    TRY(raw_code(f, 3, "the number of terminals", 1, MOST_TERMINALS, &terminals));
    for (int i = 0; i < terminals; i++)
        TRY(raw_bus(f, 4 + i, &buses[i]));
    /* Some programs put the status on this line too, and then a 0 for a missing second bus. */
    int counts_field = 4 + MAX(terminals, f->record.count - FIELDS_BESIDE_BUSES);
    for (int kind = 0; kind < 3; kind++) {
        int values = 0;
        TRY(raw_code(f, counts_field + kind, "the number of values", 0, MOST_PARTS, &values));
        lines += (values + VALUES_A_LINE - 1) / VALUES_A_LINE;
    }
    int status_field = counts_field + 3;
    if (!raw_is_given(&f->record, status_field)) {
        TRY(raw_continue(f));
        status_field = 1;
    }
    TRY(raw_code(f, status_field, "the status", 0, 1, &status));
    f->draft.device_count += status;
    for (int i = 0; i < terminals; i++)
        f->draft.roles[buses[i]].is_source |= status != 0;
    return skip_lines(f, lines);
}
