/* What the analysis commands share: the choice of model, an answer's fields, and their wording. */
#pragma once

#include "analysis/analysis.h"
#include "commands/call.h"

#define MODEL_PARAMETERS                                                                           \
    {"--generic", ARG_FLAG, .help = "only the pattern counts; the default except on a grid"},      \
        {"--exact", ARG_FLAG, .help = "the values count; the default on a grid"},                  \
        {"--tolerance", ARG_REAL,                                                                  \
         "T",           "what counts as zero in floating-point data; 1e-9 by default",             \
         .low = 1e-15,  .high = 0.1},                                                              \
    {                                                                                              \
        "--time-limit", ARG_REAL, "SECONDS",                                                       \
            "when a search stops and gives bounds; 60 by default", .high = 1e9                     \
    }

/* The question that the call's options ask about a pattern, with a share of the time limit. */
Status question_for(Call *call, const Pattern *pattern, double share, Question *question);
/* The same for the call's own pattern. It also puts `name`, `model` and what qualifies it. */
Status call_question(Call *call, Question *question);

/* Puts what the answer rests on: generic values, a tolerance, a trusted reference. */
void put_qualifications(Call *call, const Pattern *pattern, const Question *question);

const char *model_name(Model model);
const char *certainty_name(Certainty certainty);
/* A size, or null for NO_ATTACK. */
Value size_value(int32_t size);
/* The size when it is proved, else null. */
Value proved_value(Bounds bounds);

/* Puts `status`, the value under `key`, `lower` and `upper`. */
void put_bounds(Call *call, const char *key, Bounds bounds);
void put_witness(Call *call, const Pattern *pattern, const Attack *attack);

enum { PHRASE_SIZE = 64 };
/* "generic model", or "exact model, tolerance 1e-09". */
const char *model_phrase(const Record *record, char phrase[PHRASE_SIZE]);
/* "3", "between 2 and 4", "at least 2" or "none", from a value, `lower` and `upper`. */
const char *bounds_phrase(Bounds bounds, char phrase[PHRASE_SIZE]);

/* Prints "NOUN 3 (generic model, proved)", or the bounds. */
void describe_headline(const Record *record, Printer *out, const char *noun);
/* Prints "  HEADING (3): a, b, c" from a list in the record. */
void describe_labels(const Record *record, Printer *out, const char *heading, const char *key);
void describe_attack_lines(const Record *record, Printer *out);
/* What the model does not promise, where that matters for this pattern. */
void describe_caveats(const Call *call, Printer *out);
/* Notes that a wide matrix may be the wrong way round. */
void hint_if_wide(Call *call);
/* Fails if the pattern has protected sensors, which `method` does not cover. */
Status refuse_protection(Call *call, const char *method);
