/* What a moment of Algorithm 1 marks and says. */
#pragma once

#include "view/state/state.h"

/* NULL until the column is traced. */
const PaperStep *trace_step(const Viewer *viewer);
/* Whether the last column is done, so that X_f is shown. */
bool trace_is_over(const Viewer *viewer);
/* The column with the largest candidate among the first `count`. */
int32_t trace_best_column(const Walk *walk, int32_t count);
/* The row on trial at this moment, or NONE. */
int32_t trace_tried_row(const Viewer *viewer);
void trace_mark(Viewer *viewer);
const char *trace_caption(const Viewer *viewer, char text[CAPTION_SIZE]);
