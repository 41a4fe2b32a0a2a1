/* The options that `load` and `example` have for a grid. */
#pragma once

#include "dispatch/call.h"
#include "dispatch/completion.h"
#include "io/reading.h"

#define METER_PARAMETERS                                                                           \
    {"--meters",                                                                                   \
     ARG_PATH,                                                                                     \
     "FILE|all|none",                                                                              \
     .help = "a grid's meters; all by default",                                                    \
     .complete = complete_meters,                                                                  \
     .table_heading = "cost"},                                                                     \
        {"--part", ARG_CHOICE, "active|reactive",                                                  \
         .help = "analyse a meter file's P rows, or its Q and V rows"},                            \
        {"--sheet", ARG_TEXT, "NAME", .help = "which sheet of a workbook"},                        \
        {"--zero-injection", ARG_FLAG,                                                             \
         .help = "add a protected row for each bus with no load and no generator"},                \
    {                                                                                              \
        "--free-reference", ARG_FLAG,                                                              \
            .help = "do not trust the reference of an island that has an angle meter"              \
    }

MeterOptions meter_options(const Call *call);
void complete_meters(Completion *completion);
