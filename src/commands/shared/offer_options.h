/* Reads from the options of `harden` what is on offer, and at what cost. */
#pragma once

#include "dispatch/call.h"
#include "plan/hardening.h"

#define OFFER_PARAMETERS                                                                           \
    {"--cost", ARG_PATH, "FILE",                                                                   \
     .help = "a table of state (or candidate, or sensor) and cost; 1 for any left out",            \
     .table_heading = "cost"},                                                                     \
        {"--from", ARG_PATTERN_OR_PATH, "NAME|FILE",                                               \
         .help = "choose among these rows, each at most once; on a grid, a meter file "            \
                 "or a list such as pmu:4,pmu:7",                                                  \
         .table_heading = "cost"},                                                                 \
        {"--sheet", ARG_TEXT, "NAME",                                                              \
         .help = "the sheet of the workbook of --from, or else of --cost"},                        \
        {"--protect", ARG_FLAG, .help = "secure existing sensors, and add none"},                  \
        {"--pmu", ARG_FLAG, .help = "on a grid, add PMUs; the target counts devices"},             \
        {"--splitting", ARG_FLAG,                                                                  \
         .help = "with --pmu --outages, also those that split an island"},                         \
    {                                                                                              \
        "--outages", ARG_FLAG, .help = "on a grid, reach the target under any one line outage too" \
    }

/* The caller frees the request's bundles, even on failure. The result keeps the rest. */
Status read_offer(Call *call, const Question *question, PlanGoal goal, Hardening *request);
