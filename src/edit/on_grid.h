/* What the operations of `mutate` do to a grid. */
#pragma once

#include "edit/request.h"

Status meters_add(const Edit *edit, Pattern **out);
Status pmus_add(const Edit *edit, Pattern **out);
Status meters_remove(const Edit *edit, Pattern **out);
/* A meter's label says where it is, so its new name becomes its tag. */
Status meter_rename(const Edit *edit, Pattern **out);
Status line_open(const Edit *edit, Pattern **out);
Status line_close(const Edit *edit, Pattern **out);
