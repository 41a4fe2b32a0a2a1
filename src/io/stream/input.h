/* A file's content in memory, and the one place that turns bytes into text. */
#pragma once

#include "core/context.h"

typedef struct {
    char *name; /* as messages give it */
    char *data; /* followed by a zero byte */
    size_t size;
    const char *encoding;          /* set by input_decode when it was not UTF-8 */
    int64_t lines_before;          /* for a part of a file */
    const struct Members *members; /* while an archive is being looked at: its files */
} Input;

/* Reads a file, or standard input for "-". */
Status input_read(Context *ctx, const char *path, Input *input);
/* The text that the caller has supplied for this path, or NULL. */
const char *input_supplied(const Context *ctx, const char *path);
Status input_from_memory(Context *ctx, const char *name, const void *data, size_t size,
                         Input *input);
void input_free(Input *input);

bool input_starts_with(const Input *input, const char *bytes, size_t length);

enum { STEM_SIZE = 256 };
const char *path_base(const char *path);
/* The base without its extension, nor those of compression and tar. */
const char *path_stem(const char *path, char stem[STEM_SIZE]);

/* The line, counted from 1, that holds this position of the data. */
int64_t input_line_at(const Input *input, const char *position);

/* Fails with "NAME:LINE: cause". */
#define FAIL_AT_LINE(ctx, input, line, ...)                                                        \
    (context_set_error(ctx, __VA_ARGS__), (void)input_blame(ctx, SPC_ERROR, input, line),          \
     (Status)SPC_ERROR)
#define FAIL_AT(ctx, input, position, ...)                                                         \
    FAIL_AT_LINE(ctx, input, input_line_at(input, position), __VA_ARGS__)

/* Puts the file and line before the error, if `status` is one. Line 0 names the file alone. */
Status input_blame(Context *ctx, Status status, const Input *input, int64_t line);
