/* The signs of a network picture. Each differs from the others in shape, and not only in colour. */
#pragma once

#include <stdio.h>

#include "analysis/network.h"
#include "picture/network/geometry.h"

enum { LONGEST_NAME = 40, METER_SIZE = 15, LABEL_HEIGHT = 12 };

#define INFINITY_SIGN "\xE2\x88\x9E"

extern const char NETWORK_CSS[];

typedef enum { FLOW_SHAPE, INJECTION_SHAPE, ANGLE_SHAPE, SHIELD_SHAPE } MeterShape;

typedef struct {
    MeterShape shape;
    int color;     /* as index_color gives it */
    bool is_open;  /* the index is not proved */
    char text[16]; /* the index */
} MeterSign;

Point node_size(const Node *node);
double label_width(const char *text);

/* These draw around (0, 0), inside a group whose classes say what it is. */
void draw_meter(FILE *file, const MeterSign *sign);
/* A meter that is new, or the ring round one that is to be protected. */
void draw_planned(FILE *file, MeterShape shape, bool is_new, bool is_second);
void draw_node(FILE *file, const Node *node);
void draw_cross(FILE *file, Point at);
void draw_arrowhead(FILE *file, Point tip, Point direction);
