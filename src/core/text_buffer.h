/* A stream that writes to memory. Unlike open_memstream, it remembers that memory ran out, so a
 * text is never cut short unnoticed. */
#pragma once

#include <stdio.h>

#include "core/context.h"

/* Start from zero, and do not move it while it is open. */
typedef struct {
    FILE *file;
    char *text; /* whole and ended by a zero byte once closed; may be taken then */
    size_t size, capacity;
} TextBuffer;

Status text_buffer_open(Context *ctx, TextBuffer *buffer);
/* Fails if anything was lost. */
Status text_buffer_close(Context *ctx, TextBuffer *buffer);
void text_buffer_free(TextBuffer *buffer);
