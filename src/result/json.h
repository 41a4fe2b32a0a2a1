#pragma once

#include <stdio.h>

#include "result/record.h"

/* Writes the record as one line of ASCII JSON. Stops early once `ctx` is cancelled. */
void render_json(Context *ctx, const Record *record, FILE *file);
/* With rows and columns counted from `first`, which is 0 or 1. */
void render_json_from(Context *ctx, const Record *record, int first, FILE *file);
