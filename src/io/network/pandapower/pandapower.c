#include "io/network/pandapower/pandapower.h"

#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/network/pandapower/branches.h"
#include "io/network/pandapower/buses.h"
#include "io/network/pandapower/measurements.h"

/* The earliest files have no wrapper around the whole. */
Likeness pandapower_detect(const Input *input) {
    const char *text = input->data + strspn(input->data, " \t\n");
    return likely_if(
        *text == '{' &&
        (strstr(text, "\"pandapowerNet\"") ||
         ((strstr(text, "\"_object\"") || strstr(text, "\"sn_kva\"")) && strstr(text, "vn_kv"))));
}

static Status parse_tables(Context *ctx, const Input *input, json_t **tables) {
    AUTO(json_drop) json_t *whole = NULL;
    int line;
    Status status = python_json_parse(ctx, input->data, input->size, &whole, &line);
    TRY(input_blame(ctx, status, input, MAX(line, 0)));
    json_t *inner = python_unwrap(whole);
    if (json_is_string(inner))
        status = python_json_parse(ctx, json_string_value(inner), json_string_length(inner), tables,
                                   &line);
    else
        *tables = json_incref(inner);
    if (status == SPC_OK && !json_object_get(*tables, "bus"))
        status = FAIL(ctx, "there is no bus table; write one network with pandapower.to_json");
    return input_blame(ctx, status, input, 0);
}

static Status read_base(Net *net) {
    json_t *base = python_unwrap(json_object_get(net->tables, "sn_mva"));
    if (!base && json_object_get(net->tables, "sn_kva"))
        return FAIL(net->draft.ctx,
                    "this is from pandapower version 1; open it with pandapower.from_json "
                    "in a later version, and write it again with to_json");
    net->base_mva = base ? json_number_value(base) : 1;
    bool is_read = !json_is_string(base) || parse_real(json_string_value(base), &net->base_mva);
    if (!is_read || net->base_mva <= 0)
        return FAIL(net->draft.ctx, "the network's sn_mva is not a number above 0");
    return SPC_OK;
}

static Status read_net(Net *net, const ReadOptions *options, Reading *reading) {
    Context *ctx = net->draft.ctx;
    const char *version = json_string_value(json_object_get(net->tables, "version"));
    TRY(read_base(net));
    TRY(frame_open(ctx, net->tables, "bus", &net->buses));
    TRY(frame_open(ctx, net->tables, "switch", &net->switches));
    TRY(net_read_buses(net));
    net->draft.grid->base_mva = net->base_mva;
    TRY(net_read_injections(net));
    TRY(net_read_branches(net));
    int32_t joined = net->buses.rows - net->draft.grid->bus_count;
    reading_describe(reading, "a pandapower network");
    if (version)
        reading_describe(reading, "version %.*s", (int)MIN(strspn(version, "0123456789.dev"), 20),
                         version);
    TRY(draft_finish(&net->draft, reading));
    if (joined > 0)
        reading_describe(reading, "%d more joined to these buses by closed switches", joined);
    reading->grid->is_reactive = options->meters.is_reactive;
    return options->meters.source ? SPC_OK : net_read_measurements(net, reading);
}

Status pandapower_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    AUTO(json_drop) json_t *tables = NULL;
    TRY(parse_tables(ctx, input, &tables));
    AUTO(net_free) Net net = {{ctx, input}, tables};
    return input_blame(ctx, read_net(&net, options, reading), input, 0);
}
