/* Runs a reader in a process of its own, for a library that damaged files can crash or hang. There
 * it can open no file, and its memory and time follow the input's size. */
#pragma once

#include "io/reading.h"

typedef Status (*IsolatedReader)(Context *ctx, const Input *input, const ReadOptions *options,
                                 Reading *reading);

/* Brings back the entries or a case's tables, the description and the error, but no labels, names
 * or notes. */
Status read_isolated(Context *ctx, IsolatedReader reader, const Input *input,
                     const ReadOptions *options, Reading *reading);

/* A fork is unsafe among threads that are not ours. After this, for the whole process, that program
 * is started instead, and must call serve_isolated with its arguments. The path must last. */
void isolate_by_program(const char *path);
/* Returns only if the arguments are wrong. */
void serve_isolated(IsolatedReader reader, int argc, char **argv);
