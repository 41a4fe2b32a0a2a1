/* The state of the full-screen view. Keys change it, and painting reads it. */
#pragma once

#include <stdio.h>

#include "picture/bins.h"
#include "view/terminal/job.h"
#include "view/terminal/screen.h"

typedef enum {
    BROWSING,
    SEARCHING,
    ADDING,
    SHOWING_KEYS,
    ASKING_TO_KEEP,
    LEAVING,
    KEEPING,
    OUT_OF_ROOM
} Mode;

enum { MOST_SHOWN_COLUMNS = 1024, TYPED_SIZE = LABEL_LIMIT + 24, DOTS_DOWN = 4, DOTS_ACROSS = 2 };

/* Where things are on the screen. */
typedef struct {
    int top, left;      /* of the matrix */
    int shown[2];       /* by Axis: the lines, or in the overview the characters, that fit */
    int label_width;    /* of the rows */
    int device_width;   /* with the blank after it; 0 if none are shown */
    int label_height;   /* of the columns */
    bool labels_across; /* every column has room for its label on one line */
    int reason_height;  /* of the sentence that explains the marks */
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
    Axis match_axis; /* where the last search ended */
    size_t first_help_line;
    bool overview, overview_ready;
    Bins bins;
    Walk walk;
    Job *jobs[FINDING_KINDS], *abandoned;
    double requested_at;
    FindingKind deferred_kind; /* a request that waits for the summary; FIND_SUMMARY means none */
    Target deferred_target;
    bool untouched; /* no key yet, so the cursor may go where the answer is */
    char query[TYPED_SIZE], sensor[TYPED_SIZE]; /* typed after / and after i */
    char message[MESSAGE_SIZE];
} Viewer;

void viewer_say(Viewer *viewer, const char *format, ...) PRINTF_LIKE(2, 3);
