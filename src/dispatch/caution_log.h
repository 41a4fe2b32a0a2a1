/* Keeps the warnings and assumptions of one command, for the recipe of what it makes. */
#pragma once

#include "core/words.h"

/* Once the cautions of a command or of a recipe have so many bytes, further ones are left out. */
enum { MOST_CAUTION_BYTES = 1 << 14 };

typedef struct {
    Words lines;
    size_t bytes;
    bool is_cut; /* those after the last line are lost */
    void *outer; /* the log of the command that runs this one, or NULL */
} CautionLog;

/* Between these two the context's cautions go to this log alone. */
void caution_log_start(CautionLog *log, Context *ctx);
void caution_log_stop(const CautionLog *log, Context *ctx);
void caution_log_free(CautionLog *log);
