#pragma once

#include <stdio.h>

#include "report/report.h"

/* A member of the script's JSON: pairs of a name and an id, for devices, buses, lines and so on. */
void write_places(FILE *file, const Report *report);
