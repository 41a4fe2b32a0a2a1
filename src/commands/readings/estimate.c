#include "estimate/estimate.h"

#include "analysis/noise_model.h"
#include "commands/shared/builtin.h"
#include "commands/shared/estimate_fields.h"
#include "commands/shared/estimate_text.h"
#include "commands/shared/model_options.h"
#include "io/readings/readings_file.h"
#include "io/table/asset_list.h"

static Status read_snapshots(Call *call, Snapshots *snapshots) {
    ReadOptions options = {.sheet = arg_text(call, "--sheet"),
                           .ignore = arg_text(call, "--ignore")};
    if (arg_given(call, "--decimal"))
        options.decimal = ".,"[arg_choice(call, "--decimal")];
    TRY(readings_load(call->ctx, arg_text(call, "READINGS"), &options, call->pattern, snapshots));
    if (arg_given(call, "--sensors") && naming_count(&snapshots->times) > 0)
        return FAIL(call->ctx, "--sensors is for one set of readings, and this file has times");
    return SPC_OK;
}

/* CSV has the table alone, which must not pass for the whole answer. */
static void warn_beside_table(Call *call) {
    const Record *r = call->record;
    if (session_format(call->session) != FORMAT_CSV)
        return;
    if (get_list(r, "bad")->count > 0 && !has(r, "snapshots"))
        context_note(call->ctx, "readings were set aside; --sensors says which");
    if (get(r, "ambiguous").flag)
        context_warn(call->ctx, "other sets of false readings fit as well, and give other "
                                "estimates; text and JSON name them");
    if (!get(r, "consistent").flag && !has(r, "snapshots"))
        context_warn(call->ctx, "the readings that are left are not consistent");
    if (get(r, "cut_short").flag)
        context_warn(call->ctx, "the search for false readings stopped early");
}

static Status run_estimate(Call *call) {
    AUTO(assets_free) Assets assets = {0};
    AUTO(snapshots_free) Snapshots snapshots = {0};
    AUTO(pattern_drop) Pattern *weighed = NULL;
    AUTO(estimates_free) Estimates estimates = {0};
    Question question;
    TRY(require_real_values(call->ctx, call->pattern, "estimate"));
    TRY(call_question(call, &question));
    TRY(assets_read(call->ctx, call->pattern, arg_text(call, "--assets"), &assets));
    TRY(read_snapshots(call, &snapshots));
    TRY(snapshots_weigh(call->ctx, &snapshots, call->pattern, &weighed));
    EstimateRequest request = {arg_real(call, "--threshold", AUTOMATIC_THRESHOLD),
                               arg_real(call, "--sigma", DEFAULT_SIGMA), arg_given(call, "--keep"),
                               arg_given(call, "--sensors"), &assets};
    TRY(estimate_snapshots(call->ctx, weighed, &question, &request, &snapshots, &estimates));
    TRY(put_estimates(call, &(Estimation){weighed, question.by, &assets, &snapshots, &estimates}));
    put_counting(call, &question);
    if (arg_given(call, "--sigma") && get_integer(call->record, "assumed") == 0)
        context_note(call->ctx, "--sigma changes nothing here, since every sensor has its own");
    warn_beside_table(call);
    return SPC_OK;
}

const Command ESTIMATE_COMMAND = {
    .name = "estimate",
    .group = "Correct readings",
    .summary = "Estimate from readings, and find the false ones",
    .details = "Weighted least squares under the laws, without the set of readings that best "
               "explains the residuals. Where other sets fit as well, it names them too.",
    .example = "estimate readings.csv --sensors",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"READINGS", ARG_PATH,
         .help = "a table of sensor and value, or a historian's export; see 'help readings'",
         .required = true, .table_heading = "value"},
        {"--keep", ARG_FLAG, .help = "set no reading aside"},
        {"--sensors", ARG_FLAG, .help = "list the sensors and their residuals, and not the assets"},
        ASSETS_PARAMETER, DECODER_PARAMETERS,
        {"--sheet", ARG_TEXT, "NAME", .help = "of a workbook"},
        {"--ignore", ARG_TEXT, "COLUMNS", .help = "leave out these columns of the readings"},
        {"--decimal", ARG_CHOICE, "point|comma", .help = "in their numbers"}),
    .run = run_estimate,
    .describe = describe_estimate,
};
