/* A network that is ready to draw: its layout, and a place for each meter and label. */
#pragma once

#include "picture/marks.h"
#include "picture/network/layout.h"

typedef enum { PLAIN_CAPTION, ASIDE_CAPTION, LOUD_CAPTION } CaptionStyle;

typedef struct {
    Point centre;
    const char *text;
    CaptionStyle style;
} Caption;

typedef struct {
    bool is_live; /* for a page whose script chooses the attack, so that none has captions */
    Network network;
    Layout layout;
    const Marks *marks;
    Point *meters;  /* by row, for those that have a site */
    Point *planned; /* likewise, by meter of the plan */
    bool *is_taken; /* by node */
    Caption *captions;
    size_t caption_count, caption_capacity;
    Arena memory;
} Diagram;

/* The first half, which needs no answers yet. It fails as layout_make does. */
Status diagram_lay_out(Context *ctx, Diagram *diagram, const Pattern *pattern, double seconds);
/* The second half places the meters and labels. */
Status diagram_mark(Context *ctx, Diagram *diagram, const Marks *marks);
void diagram_free(Diagram *diagram);

/* Whether it is too large to be shown at full size, so that its weak spots need marking. */
bool diagram_is_far(const Diagram *diagram);
