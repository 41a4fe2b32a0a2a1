#pragma once

#include "picture/network/diagram.h"
#include "picture/network/symbols.h"

/* Writes the SVG elements of a diagram, for NETWORK_CSS and INDEX_COLORS_CSS to style. A sensor has
 * the id r1, r2, ... and a state c1, c2, ..., with the class "hit" if it is in the attack. The
 * plan's meters are p1, p2, ... */
void diagram_draw(FILE *file, const Diagram *diagram);

typedef struct {
    char letter;
    int32_t number;
} PictureId;

/* That of its state, if it has one. */
PictureId node_id(const Network *network, int32_t node);
PictureId link_id(const Network *network, int32_t link);

MeterShape site_shape(Site site);
MeterSign meter_sign(const Diagram *diagram, int32_t row);
/* Opens the group of a meter at a point, up to its last attribute. */
void begin_meter(FILE *file, const MeterSign *sign, const char *classes, Point at);
