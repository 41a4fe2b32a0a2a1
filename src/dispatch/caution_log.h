/* Keeps the warnings and assumptions of one command, for the recipe of what it makes. */
#pragma once

#include "core/words.h"

/* Once the cautions of a command or of a recipe have so many bytes, further ones are left out. */
enum { MOST_CAUTION_BYTES = 1 << 14 };

typedef struct {
    Words lines;
    size_t bytes;
    bool is_cut;    /* those after the last line are lost */
    Cautions fresh; /* emptied after every note, so that the next always fits */
    Context outer;
} CautionLog;

/* Between these two the log hears the context's notes, and passes them on. */
void caution_log_start(CautionLog *log, Context *ctx);
void caution_log_stop(const CautionLog *log, Context *ctx);
void caution_log_free(CautionLog *log);
