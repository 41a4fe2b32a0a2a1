#include "commands/shared/offer_options.h"

#include <string.h>

#include "commands/shared/answer_fields.h"
#include "grid/facts.h"
#include "io/load.h"
#include "io/network/meter_names.h"
#include "io/table/costs.h"
#include "plan/candidates.h"
#include "plan/pmus.h"

static Status check_options(Call *call, const Question *question, const Hardening *request) {
    if (request->protect && (arg_given(call, "--from") || call->patterns[1]))
        return FAIL(call->ctx,
                    "--protect chooses among the existing sensors, so --from has no use");
    if (request->protect && request->pmus)
        return FAIL(call->ctx, "give --protect or --pmu, not both");
    if (request->pmus && question->by == BY_SENSOR)
        return FAIL(call->ctx, "a PMU is taken as a whole, so --pmu counts by device or by bus");
    if (request->splitting && !(request->pmus && request->outages))
        return FAIL(call->ctx, "--splitting needs --pmu and --outages");
    if (request->outages && request->goal.assets)
        return FAIL(
            call->ctx,
            "--outages is for the cospark, and not supported with --assets, --within or --budget");
    if (request->pmus || request->outages)
        TRY(require_grid(call->ctx, call->pattern, request->pmus ? "--pmu" : "--outages"));
    return SPC_OK;
}

/* --sheet is for the workbook of --from, if there is one, and otherwise for that of --cost. */
static const char *sheet_of(const Call *call, const char *option) {
    const char *from = arg_text(call, "--from");
    bool is_for_candidates = from && (!arg_given(call, "--cost") || strcasestr(from, ".xls"));
    return is_for_candidates == (strcmp(option, "--from") == 0) ? arg_text(call, "--sheet") : NULL;
}

static Status find_candidates(Call *call, const Question *question, const Hardening *request,
                              Pattern **candidates) {
    const char *from = arg_text(call, "--from");
    bool is_file = from && !workspace_find(&call->session->workspace, from);
    if (request->protect) {
        *candidates = pattern_retain(call->pattern);
        return SPC_OK;
    }
    if (is_file)
        TRY(meter_names_load(call->ctx, from, sheet_of(call, "--from"), call->pattern,
                             request->pmus, &call->patterns[1]));
    if (from && !(is_file && call->patterns[1]))
        TRY(is_file ? load_candidates(call->ctx, from, sheet_of(call, "--from"), call->pattern,
                                      &call->patterns[1])
                    : call_use(call, 1, from));
    if (request->pmus)
        return pmu_candidates(call->ctx, call->pattern, question,
                              &(PmuRequest){request->target, request->outages, call->patterns[1],
                                            request->splitting, request->goal.assets},
                              candidates);
    if (call->patterns[1])
        return candidates_from(call->ctx, call->pattern, call->patterns[1], is_file, candidates);
    return candidates_default(call->ctx, call->pattern, candidates);
}

/* The file may price any bus, whether or not a PMU is on offer there. */
static Status parse_pmu_costs(Call *call, Input *input, const Pattern *items, double *costs) {
    AUTO(pattern_drop) Pattern *all = NULL;
    TRY(pmus_everywhere(call->ctx, call->pattern, &all));
    double *listed = ARENA_ZEROED(&call->result.memory, double, all->m);
    int32_t *place = ARENA_ARRAY(&call->result.memory, int32_t, items->m);
    if (!listed || !place)
        return OUT_OF_MEMORY(call->ctx);
    for (int32_t item = 0; item < items->m; item++) {
        LabelBuffer buffer;
        place[item] =
            labels_find(all->labels[ROWS], labels_get(items->labels[ROWS], item, &buffer));
        listed[place[item]] = costs[item];
    }
    TRY(costs_parse(call->ctx, input, sheet_of(call, "--cost"), all, ROWS, listed));
    for (int32_t item = 0; item < items->m; item++)
        costs[item] = listed[place[item]];
    return SPC_OK;
}

/* The file may price devices, or their sensors, of which the dearest then counts. */
static Status parse_device_costs(Call *call, Input *input, const Hardening *request, double *by_row,
                                 double *costs) {
    Context quiet = {.cancel = call->ctx->cancel};
    const char *sheet = sheet_of(call, "--cost");
    const Pattern *devices = request->bundles.list;
    AUTO(input_free) Input copy = {0};
    AUTO_FREE double *trial = mem_zeroed((size_t)devices->m, sizeof *trial);
    if (!trial)
        return OUT_OF_MEMORY(call->ctx);
    TRY(input_from_memory(call->ctx, input->name, input->data, input->size, &copy));
    if (costs_parse(&quiet, &copy, sheet, devices, ROWS, trial) != SPC_ERROR)
        return costs_parse(call->ctx, input, sheet, devices, ROWS, costs);
    TRY(costs_parse(call->ctx, input, sheet, request->candidates, ROWS, by_row));
    bundles_costs(&request->bundles, by_row, request->candidates->m, costs);
    context_note(call->ctx, "%s lists sensors, so a device costs as much as its dearest",
                 input->name);
    return SPC_OK;
}

static void price_alike(Call *call, const Pattern *candidates, double *costs) {
    for (int32_t row = 0; row < candidates->m; row++)
        costs[row] = 1;
    if (pattern_has(candidates, FACT_COST) && !arg_given(call, "--cost"))
        context_note(call->ctx, "a row's own cost is that of protecting it, so each candidate "
                                "costs 1 to add; --cost gives prices");
}

static Status find_costs(Call *call, Hardening *request) {
    const Pattern *items = hardening_items(request);
    double *by_row = ARENA_ARRAY(&call->result.memory, double, request->candidates->m);
    double *costs =
        request->bundles.list ? ARENA_ARRAY(&call->result.memory, double, items->m) : by_row;
    if (!by_row || !costs)
        return OUT_OF_MEMORY(call->ctx);
    request->costs = costs;
    candidates_costs(request->candidates, by_row);
    if (!request->protect && !candidates_are_priced(call->pattern, request->candidates))
        price_alike(call, request->candidates, by_row);
    if (request->bundles.list)
        bundles_costs(&request->bundles, by_row, request->candidates->m, costs);
    if (!arg_given(call, "--cost"))
        return SPC_OK;
    bool by_state = !request->protect && candidates_repeat(call->pattern, request->candidates);
    AUTO(input_free) Input input = {0};
    TRY(input_read(call->ctx, arg_text(call, "--cost"), &input));
    if (request->pmus)
        return parse_pmu_costs(call, &input, items, costs);
    if (request->bundles.list)
        return parse_device_costs(call, &input, request, by_row, costs);
    return costs_parse(call->ctx, &input, sheet_of(call, "--cost"), items,
                       by_state ? COLUMNS : ROWS, costs);
}

Status read_offer(Call *call, const Question *question, PlanGoal goal, Hardening *request) {
    AUTO(pattern_drop) Pattern *candidates = NULL;
    *request = (Hardening){.target = (int32_t)arg_integer(call, "--target", 1),
                           .protect = arg_given(call, "--protect"),
                           .pmus = arg_given(call, "--pmu"),
                           .outages = arg_given(call, "--outages"),
                           .splitting = arg_given(call, "--splitting"),
                           .goal = goal};
    TRY(check_options(call, question, request));
    TRY(find_candidates(call, question, request, &candidates));
    if (question->by != BY_SENSOR && !request->pmus) {
        TRY(bundles_make(call->ctx, candidates, request->protect ? question->by : BY_DEVICE,
                         &request->bundles));
        if (!request->protect)
            TRY(candidates_join_devices(call->ctx, call->pattern, &candidates));
    }
    request->candidates = hold_pattern(call, candidates);
    return request->candidates ? find_costs(call, request) : OUT_OF_MEMORY(call->ctx);
}
