/* The state of the full-screen view, and the parts that work on it. */
#pragma once

#include <stdio.h>

#include "picture/bins.h"
#include "view/job.h"
#include "view/screen.h"

typedef enum { BROWSING, SEARCHING, SHOWING_KEYS, ASKING_TO_KEEP, LEAVING, KEEPING } Mode;

enum { MOST_SHOWN_COLUMNS = 1024, QUERY_SIZE = 128, DOTS_DOWN = 4, DOTS_ACROSS = 2 };

/* Where things are on the screen. */
typedef struct {
    int top, left;      /* of the matrix */
    int shown[2];       /* by Axis: the lines, or in the overview the characters, that fit */
    int label_width;    /* of the rows */
    int device_width;   /* with the blank after it; 0 if none are shown */
    int label_height;   /* of the columns */
    bool labels_across; /* every column has room for its label on one line */
    int footer;         /* the first line below the matrix */
    int edge[MOST_SHOWN_COLUMNS + 1]; /* where each shown column starts */
} ScreenLayout;

/* A place in the trace of Algorithm 1. Moment 0 shows X_W, 1 to count the rows tried, the next the
 * candidate, and after the last column one more shows X_f. */
typedef struct {
    bool active;
    int32_t v, moment;
    Positions sizes; /* of the candidates so far */
} Walk;

typedef struct {
    Context *ctx;
    Picture *picture;
    Screen screen;
    ScreenLayout layout;
    Mode mode;
    int32_t cursor[2]; /* by Axis: a line, so that it stays put when the order changes */
    int32_t scroll[2]; /* the first place shown */
    int label_cells[2], device_cells;
    Axis match_axis;  /* where the last search ended */
    size_t first_key; /* shown in the list of keys */
    bool overview, overview_ready;
    Bins bins;
    Walk walk;
    Job *jobs[FINDING_KINDS], *abandoned;
    double requested_at;
    FindingKind deferred_kind; /* a request that waits for the summary; FIND_SUMMARY means none */
    Target deferred_target;
    bool untouched; /* no key yet, so the cursor may go where the answer is */
    char query[QUERY_SIZE], message[MESSAGE_SIZE];
} Viewer;

/* viewer.c: runs until the user leaves, and says whether the changes are to be kept. */
Status viewer_run(Session *session, Picture *picture, Target focus, bool *keep);
void viewer_say(Viewer *viewer, const char *format, ...) PRINTF_LIKE(2, 3);
/* Starts an analysis in place of any of its kind. */
void viewer_request(Viewer *viewer, FindingKind kind, Target target);
void viewer_forget(Viewer *viewer, FindingKind kind);
/* Brings the marks and the order up to date. */
void viewer_refresh(Viewer *viewer);
/* After an edit: forgets every answer, and starts again. */
void viewer_restart(Viewer *viewer);

/* keys.c */
void keys_handle(Viewer *viewer, Key key);
bool keys_describe(size_t i, const char **keys, const char **help);

/* move.c */
int32_t cursor_place(const Viewer *viewer, Axis axis);
/* Moves by lines, or in the overview by characters. */
void move_by(Viewer *viewer, Axis axis, int64_t steps);
void move_to_point(Viewer *viewer, int y, int x);
/* Goes to the start of an order, or to the attack if the pattern is larger than the screen. */
void move_to_highlight(Viewer *viewer);
void move_to_attacked(Viewer *viewer, int direction);
/* Direction 0 searches forward, starting with the cursor's own line. */
void move_to_match(Viewer *viewer, int direction);

/* walk.c */
void walk_toggle(Viewer *viewer);
void walk_step(Viewer *viewer, int direction);
void walk_skip(Viewer *viewer, int direction);
void walk_mark(Viewer *viewer);
const char *walk_caption(const Viewer *viewer, char text[CAPTION_SIZE]);

/* layout.c: also scrolls to keep the cursor in sight. */
void layout_update(Viewer *viewer);

/* paint_matrix.c and paint_frame.c */
void paint_matrix(Viewer *viewer);
/* Writes at most `cells` of a label, and returns the column after it. */
int paint_label(const Screen *screen, int y, int x, int cells, int ink, const char *label);
void paint_frame(Viewer *viewer);
void paint_keys(const Viewer *viewer);
