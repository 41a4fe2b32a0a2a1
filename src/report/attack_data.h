#pragma once

#include <stdio.h>

#include "report/report.h"

/* The attack through each listed sensor, as JSON for the page's script:
 *   one, many, attacked, shifted, taken   the page's words
 *   whole     a list of up to so many names is shown whole
 *   named     how many are shown of a longer one, and `most` once it is unfolded
 *   attacks   a list of {r, c, d}: its rows, columns and devices from 1, as runs of first and last
 *   through   by row, a place in that list
 *   r, c, d   their names
 *   places    any other names, each with a thing in the picture that it stands for */
Status write_attack_data(Context *ctx, FILE *file, const Report *report);
