/* Advice for common slips. It replaces an error that is already set, if it has a better one. */
#pragma once

#include "dispatch/call.h"

/* For a word that was taken as a pattern's name, but may be an option or its value. */
Status hint_at_option(Session *session, const Command *command, const char *word);
/* The likeliest cure for a word too many. */
const char *hint_at_spare_word(const Call *call, const char *word);
/* For words that did not parse. Fails only if one of them starts a pipe. */
Status hint_at_pipe(Context *ctx, const Words *words);
