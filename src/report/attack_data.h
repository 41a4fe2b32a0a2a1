#pragma once

#include <stdio.h>

#include "report/report.h"

/* The attack through each listed sensor, as JSON for the page's script:
 *   one, many what an index counts
 *   whole     a list of up to so many names is shown whole
 *   named     how many are shown of a longer one
 *   attacks   a list of {r, c}: its rows and its columns from 1, as runs of first and last
 *   through   by row, a place in that list
 *   r, c      by row and by column, the names that the attacks need */
Status write_attack_data(Context *ctx, FILE *file, const Report *report);
