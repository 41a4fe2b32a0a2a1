/* The part of `view` that needs no terminal. */
#pragma once

#include "commands/shared/goal_options.h"
#include "picture/picture.h"

// clang-format off
#define VIEW_PARAMETERS \
    PATTERN_PARAMETER, \
    {"--output", ARG_PATH, "FILE.svg", .help = "write the picture; no terminal is needed"}, \
    {"--network", ARG_FLAG, \
     .help = "with --output, draw the grid or flowsheet, not the matrix"}, \
    FORCE_PARAMETER, \
    {"--order", ARG_CHOICE, "loaded|attack|weakest|blocks", .help = "of rows and columns"}, \
    {"--sensor", ARG_ROWS, "ROW", .help = "show the smallest attack through this sensor"}, \
    MODEL_PARAMETERS, \
    PLAN_PARAMETERS
// clang-format on

/* `browse` shows the picture where there is no --output. It is NULL without a terminal. */
Status run_view(Call *call, Status (*browse)(Call *call, Picture *picture, Target focus));
void describe_picture_file(const Call *call, Printer *out);
