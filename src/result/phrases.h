/* What the record of an analysis says, in the words that text, pictures and reports share. */
#pragma once

#include "core/answer.h"
#include "result/record.h"

/* Whether its sizes count devices or buses. */
bool counts_groups(const Record *record);
/* What they count: "sensor", "devices", "buses" and so on. */
const char *counted_noun(const Record *record, int64_t count);
/* "generic model", or "exact model, tolerance 1e-09". */
const char *model_phrase(const Record *record, char phrase[PHRASE_SIZE]);

bool is_exact(const Record *record);
/* Whether the record has only bounds. */
bool is_unproved(const Record *record);
/* From the fields `lower` and `upper`. */
Bounds record_bounds(const Record *record);
Bounds table_bounds(const Record *table, int64_t row);

/* What a plan of `harden` needs of the wiring and does not show in its table, or NULL. */
const char *wiring_caveat(const Record *plan);

/* For an attack with an `eigenvalue`: that, and whether the mode is stable. */
enum { MODE_SENTENCE_SIZE = 200 };
const char *mode_sentence(const Record *attack, const Pattern *system,
                          char text[MODE_SENTENCE_SIZE]);
/* A sentence after a space, or "": a stable mode must not pass for the only one that hides. */
const char *other_modes_caveat(const Record *attack);
