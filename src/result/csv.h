#pragma once

#include <stdio.h>

#include "result/record.h"

/* Writes the record's table, with its model beside each row; without a table, its fields as one
 * row. The items of a list share a cell, separated by semicolons. */
void render_csv(Context *ctx, const Record *record, FILE *file);
