#pragma once

#include <stdio.h>

#include "picture/network/diagram.h"

/* Draws the signs that the diagram uses, in rows of this width from (0, 0), and returns their
 * height. With no file, it only measures. */
int legend_draw(FILE *file, const Diagram *diagram, int width);
/* The same as an HTML list, which wraps by itself. */
void legend_write_list(FILE *file, const Diagram *diagram);
/* A sentence on the sensors that have no place in the diagram, after a space, if there are any. */
void legend_write_left_out(FILE *file, const Diagram *diagram);
