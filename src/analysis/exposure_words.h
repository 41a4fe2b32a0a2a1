/* An exposure in one sentence, for the prompt and the view. */
#pragma once

#include "analysis/exposure.h"

enum { SENTENCE_SIZE = 600 };

/* To four digits, as in "7,879 MW". */
const char *amount_phrase(double amount, const char *unit, char phrase[PHRASE_SIZE]);
/* Such as "flow:4-7 alone can shift line 4-7 by 12.5 MW unseen". */
const char *exposure_sentence(const Pattern *pattern, Counting by, const Assets *assets,
                              const Exposures *exposures, int32_t asset,
                              char sentence[SENTENCE_SIZE]);
/* Such as "1 MW or 0.05 degrees". */
const char *assumed_sigmas_phrase(const Pattern *pattern, double assumed, char phrase[PHRASE_SIZE]);
