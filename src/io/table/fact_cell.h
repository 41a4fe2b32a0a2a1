/* A sensor's facts as our own files spell them. */
#pragma once

#include <stdio.h>

#include "core/sensor_facts.h"

/* Reads what fact_format wrote. A text is not copied. */
Status fact_parse(Context *ctx, Fact fact, const char *text, FactValue *value);
/* Writes a comma, and then the fact as a cell of a CSV file. */
void fact_write_cell(FILE *file, const SensorFacts *facts, Fact fact);
