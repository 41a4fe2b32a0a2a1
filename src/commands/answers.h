/* What the analysis commands share: the fields of an answer, and their wording. */
#pragma once

#include "commands/call.h"
#include "core/answer.h"

const char *certainty_name(Certainty certainty);
/* A size, or null for NO_ATTACK. */
Value size_value(int32_t size);
/* The size when it is proved, else null. */
Value proved_value(Bounds bounds);

void put_model(Call *call);
/* Puts `status`, the value under `key`, `lower` and `upper`. */
void put_bounds(Record *record, const char *key, Bounds bounds);
void put_witness(Call *call, const Attack *attack);

/* Prints "NOUN 3 (generic model, proved)", or the bounds. */
void describe_headline(const Call *call, Printer *out, const char *noun, const char *key);
/* Prints "  HEADING: a, b, c" from a list in the record. */
void describe_labels(const Call *call, Printer *out, const char *heading, const char *key);
void describe_witness(const Call *call, Printer *out);
/* What the model does not promise, where that matters for this pattern. */
void describe_caveats(const Call *call, Printer *out);
/* Notes that a wide matrix may be the wrong way round. */
void hint_if_wide(Call *call);
