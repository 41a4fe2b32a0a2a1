/* Starts the analyses that the view needs, and keeps its marks up to date. */
#pragma once

#include "view/state/state.h"

/* Starts an analysis in place of any of its kind. */
void viewer_request(Viewer *viewer, FindingKind kind, Target target);
void viewer_forget(Viewer *viewer, FindingKind kind);
/* Brings the marks, the order and the matching up to date. */
void viewer_refresh(Viewer *viewer);
/* After an edit: forgets every answer, and starts again. */
void viewer_restart(Viewer *viewer);
void request_shown_indices(Viewer *viewer);
