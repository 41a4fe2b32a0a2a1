/* The built-in examples. They are compiled in, so that they work wherever the program is. */
#pragma once

#include "commands/call.h"
#include "io/load.h"

Status build_plant(Context *ctx, const MeterOptions *meters, Pattern **out);
Status build_ieee14(Context *ctx, const MeterOptions *meters, Pattern **out);

/* Shared with `load`. */
#define METER_PARAMETERS                                                                           \
    {"--meters", ARG_PATH, "FILE|all|none", .help = "a grid's meters; all by default",             \
     .complete = complete_meters},                                                                 \
    {                                                                                              \
        "--free-reference", ARG_FLAG,                                                              \
            .help = "do not trust the reference of an island that has an angle meter"              \
    }
MeterOptions meter_options(const Call *call);
void complete_meters(Completion *completion);
