/* The operations of `mutate`. The view and Lua edit through them too. */
#pragma once

#include "commands/completion.h"

/* Applies the operations in `words`, one after another. A seed that `flip` used is put in
 * `record`, which may be NULL. */
Status operations_apply(Context *ctx, Pattern *pattern, const Word *words, size_t count,
                        Record *record, Pattern **out);

bool is_operation(const char *word);
void operations_put_help(Record *record);
void operations_complete(Completion *completion);
