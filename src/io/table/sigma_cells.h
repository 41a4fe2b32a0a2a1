/* A sensor's sigma, from the columns that a list may have for it. */
#pragma once

#include "core/sensor_facts.h"
#include "io/table/header.h"

#define SIGMA_HEADINGS "sigma|std_dev|stddev|stdev|sd|standarddeviation"
#define ACCURACY_HEADINGS "accuracy"
#define NOMINAL_HEADINGS "nominal"
#define READING_HEADINGS "reading|value|measurement|measuredvalue|measuredflow|messwert"

typedef struct {
    const Cells *cells;
    size_t sigma, nominal, reading; /* NO_COLUMN where there is none */
    bool is_accuracy;               /* the column has twice the sigma */
    bool is_in_percent;             /* as its heading says */
    bool makes_laws;                /* 0 is one; otherwise only the word "exact" is */
    int64_t doubts;
} SigmaColumns;

/* Notes an accuracy. */
SigmaColumns sigma_columns_find(Context *ctx, const Cells *cells, Header header);
/* Fails for a cell that is no sigma, with an error that names no line. */
Status sigma_parse(Context *ctx, const SigmaColumns *columns, size_t row, double *sigma);
/* The same, but such a cell draws a warning and counts as none. An exact sensor becomes protected.
 */
void sigma_read(Context *ctx, SigmaColumns *columns, size_t row, SensorFacts *facts);
