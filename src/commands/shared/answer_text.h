/* The wording that the analyses share. */
#pragma once

#include "core/answer.h"
#include "dispatch/call.h"
#include "result/phrases.h"

/* Prints "NOUN 3 (generic model, proved)", or the bounds. */
void describe_headline(const Record *record, Printer *out, const char *noun);
/* Prints "  HEADING (3): a, b, c" from a list in the record. */
void describe_labels(const Record *record, Printer *out, const char *heading, const char *key);
void describe_attack_lines(const Record *record, Printer *out);
/* The names of the answer's buses, and what the model does not promise, where that matters for this
 * pattern. */
void describe_caveats(const Call *call, Printer *out);
/* Labels with their numbers, as in "a=1, b=-0.5", or without if the record lacks those. */
void describe_vector(const Record *record, Printer *out, const char *heading, const char *key,
                     const char *numbers);
/* One line, where the pattern has the values that it takes. */
void describe_exposure_hint(const Call *call, Printer *out);
/* Says how many sigmas were assumed, if any. */
void describe_sigmas(const Call *call, const Pattern *pattern, Printer *out);
