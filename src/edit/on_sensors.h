/* The operations of `mutate` that say who can alter a sensor. They suit any pattern. */
#pragma once

#include "edit/request.h"

Status rows_protect(const Edit *edit, Pattern **out);
Status rows_unprotect(const Edit *edit, Pattern **out);
Status rows_group(const Edit *edit, Pattern **out);
Status rows_ungroup(const Edit *edit, Pattern **out);
Status rows_sigma(const Edit *edit, Pattern **out);
