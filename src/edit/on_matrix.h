/* What the operations of `mutate` do to a plain matrix. */
#pragma once

#include "edit/request.h"

Status matrix_add_row(const Edit *edit, Pattern **out);
Status matrix_add_column(const Edit *edit, Pattern **out);
Status matrix_remove_rows(const Edit *edit, Pattern **out);
Status matrix_remove_columns(const Edit *edit, Pattern **out);
Status matrix_set(const Edit *edit, Pattern **out);
Status matrix_clear(const Edit *edit, Pattern **out);
Status matrix_flip(const Edit *edit, Pattern **out);
Status matrix_transpose(const Edit *edit, Pattern **out);
Status matrix_rename_row(const Edit *edit, Pattern **out);
Status matrix_rename_column(const Edit *edit, Pattern **out);
Status matrix_drop_dynamics(const Edit *edit, Pattern **out);
