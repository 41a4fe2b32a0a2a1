/* The options that choose the model, and what they make an answer rest on. */
#pragma once

#include "analysis/question.h"
#include "core/answer.h"
#include "dispatch/call.h"

// clang-format off
#define SEARCH_PARAMETERS \
    {"--tolerance", ARG_REAL, "T", "how far real values may be off; by default, from their digits", \
     .high = 0.1}, \
    {"--time-limit", ARG_REAL, "SECONDS", "when a search stops and gives bounds; 60 by default", \
     .high = 1e9}

/* For a command that has only the exact model. */
#define VALUE_PARAMETERS \
    {"--by", ARG_CHOICE, COUNTING_CHOICES, \
     .help = "what the size of an attack counts; sensors by default"}, \
    SEARCH_PARAMETERS

#define MODEL_PARAMETERS \
    {"--generic", ARG_FLAG, .help = "only the pattern counts; the default for a plain matrix"}, \
    {"--exact", ARG_FLAG, .help = "the values count; the default for networks and dynamics"}, \
    VALUE_PARAMETERS

#define SIGMA_PARAMETER \
    {"--sigma", ARG_REAL, "S", "for sensors that have none; 1 by default", .low = 1e-100, \
     .high = 1e100}

#define NOISE_PARAMETERS \
    {"--threshold", ARG_REAL, "Z", "the residual that would be noticed, in sigmas; 3 by default", \
     .low = 1e-3, .high = 1e3}, \
    SIGMA_PARAMETER

/* For a command that sets false readings aside. */
#define DECODER_PARAMETERS \
    {"--threshold", ARG_REAL, "Z", \
     "the residual that condemns a reading, in sigmas; from their number by default", \
     .low = 1, .high = 1e3}, \
    SIGMA_PARAMETER, \
    {"--by", ARG_CHOICE, COUNTING_CHOICES, .help = "what is false as a whole; a sensor by default"}, \
    SEARCH_PARAMETERS
// clang-format on

#define ASSETS_PARAMETER                                                                           \
    {                                                                                              \
        "--assets", ARG_PATH, "LIST|FILE|all",                                                     \
            .help = "the lines of a grid, as in 4-7, or else the states that count",               \
            .table_heading = "weight"                                                              \
    }

/* The question that the call's options ask about a pattern, with a share of the time limit. */
Status question_for(Call *call, const Pattern *pattern, double share, Question *question);
/* The same, with the model that holds unless an option chooses. */
Status question_with_default(Call *call, const Pattern *pattern, double share, Model usual,
                             Question *question);
/* The same for the call's own pattern. It also puts `name`, `model` and what qualifies it. */
Status call_question(Call *call, Question *question);

/* Puts what the answer rests on: generic values, a tolerance, a trusted reference. */
void put_qualifications(Call *call, const Pattern *pattern, const Question *question);

/* Puts `by`. It comes last, so that the columns of CSV keep their places. */
void put_counting(Call *call, const Question *question);

/* Marks the answer, with a warning, if it falls at this coarser tolerance. 0 means it does not. */
void put_fragility(Call *call, Fragility fragility);

/* Notes that a wide matrix may be the wrong way round. */
void hint_if_wide(Call *call);
/* Fails if the pattern has protected sensors or dynamics, which `method` does not cover. */
Status require_plain_matrix(Call *call, const char *method);
