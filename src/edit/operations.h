/* The operations of `mutate`. The view and Lua edit through them too. */
#pragma once

#include "core/words.h"
#include "edit/request.h"

typedef struct {
    const char *name, *usage, *help;
    /* One letter an operand: r rows, c columns, t other text, and v an optional number. */
    const char *operands;
    const char *option;
    /* NULL where the operation makes no sense. */
    Status (*on_matrix)(const Edit *edit, Pattern **out);
    Status (*on_grid)(const Edit *edit, Pattern **out);
    const char *alias; /* another name, or NULL */
} Operation;

/* Ends at the first without a name. */
extern const Operation OPERATIONS[];

/* NULL if there is none of that name. */
const Operation *operation_named(const char *word);
bool operation_suits(const Operation *operation, const Pattern *pattern);

/* Applies the operations in `words`, one after another. `seed`, unless NULL, gets the one that the
 * first `flip` used, or NONE. */
Status operations_apply(Context *ctx, Pattern *pattern, const Word *words, size_t count,
                        int64_t *seed, Pattern **out);
