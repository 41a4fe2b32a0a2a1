#include "commands/shared/builtin.h"
#include "core/generate.h"
#include "dispatch/call.h"

static Status run_random(Call *call) {
    if (arg_given(call, "DENSITY") && arg_given(call, "--per-column"))
        return FAIL(call->ctx, "give DENSITY or --per-column, not both");
    RandomShape shape = {.m = arg_integer(call, "M", 1),
                         .n = arg_integer(call, "N", 1),
                         .per_column = arg_integer(call, "--per-column", 0),
                         .values = arg_given(call, "--values")};
    shape.density = arg_real(call, "DENSITY", MIN(0.3, 6.0 / (double)shape.m));
    Rng rng = {call_seed(call)};
    Pattern *pattern;
    TRY(generate_random(call->ctx, &shape, &rng, &pattern));
    call_make(call, pattern, "random");
    return SPC_OK;
}

const Command RANDOM_COMMAND = {
    .name = "random",
    .group = "Start here",
    .summary = "Draw a random pattern",
    .example = "random 20 5 0.4 --seed 1",
    .parameters = PARAMETERS(
        {"M", ARG_INTEGER, NULL, "rows (sensors)", true, 1, 1e18},
        {"N", ARG_INTEGER, NULL, "columns (states)", true, 1, 1e18},
        {"DENSITY", ARG_REAL, .high = 1,
         .help = "the chance of each entry; by default 0.3, or 6/M if that is less"},
        {"--per-column", ARG_INTEGER, "K", "exactly K entries a column", .low = 1, .high = 1e18},
        {"--values", ARG_FLAG, .help = "draw values too, uniform on (0, 1]"},
        SEED_PARAMETER("repeat an earlier draw"),
        AS_PARAMETER("NAME", "the pattern's name; 'random' by default")),
    .run = run_random,
    .describe = describe_size,
    .silent_in_csv = true,
};
