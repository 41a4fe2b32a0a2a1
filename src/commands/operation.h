/* One operation of `mutate`, and what its handler is given. */
#pragma once

#include "core/pattern.h"
#include "result/record.h"

enum { MOST_OPERANDS = 3 };

typedef struct {
    Context *ctx;
    Pattern *pattern;
    const char *operands[MOST_OPERANDS]; /* NULL for an optional one that was left out */
    const char *option;                  /* the value of the operation's own option, or NULL */
    Record *record;
} Edit;

typedef struct {
    const char *name, *usage, *help;
    /* One letter an operand: r rows, c columns, t other text, and v an optional number. */
    const char *operands;
    const char *option;
    /* NULL where the operation makes no sense. */
    Status (*on_matrix)(const Edit *edit, Pattern **out);
    Status (*on_grid)(const Edit *edit, Pattern **out);
} Operation;

Status matrix_add_row(const Edit *edit, Pattern **out);
Status matrix_add_column(const Edit *edit, Pattern **out);
Status matrix_remove_rows(const Edit *edit, Pattern **out);
Status matrix_remove_columns(const Edit *edit, Pattern **out);
Status matrix_set(const Edit *edit, Pattern **out);
Status matrix_clear(const Edit *edit, Pattern **out);
Status matrix_flip(const Edit *edit, Pattern **out);
Status matrix_transpose(const Edit *edit, Pattern **out);
/* These two serve grids as well. */
Status rows_protect(const Edit *edit, Pattern **out);
Status rows_unprotect(const Edit *edit, Pattern **out);

Status meters_add(const Edit *edit, Pattern **out);
Status meters_remove(const Edit *edit, Pattern **out);
Status line_open(const Edit *edit, Pattern **out);
Status line_close(const Edit *edit, Pattern **out);
