/* What a report says of exposure. Each function writes nothing where there is none. */
#pragma once

#include <stdio.h>

#include "report/report.h"

void write_exposure_verdict(FILE *file, const Report *report);
void write_exposure_tile(FILE *file, const Report *report);
void write_exposure(FILE *file, const Report *report);

/* "12 MW", "at least 12 MW", "unbounded" or "not known". */
void write_worst_amount(FILE *file, const Record *exposure);
/* Such as "2 corrupted sensors (a and b) can shift line 4-7 by 12 MW unseen". */
void write_worst_shift(FILE *file, const Report *report, const Record *exposure);
/* A sentence on whether that exposure rests on assumed sigmas. */
void write_sigmas(FILE *file, const Report *report, const Record *exposure);
/* Whether it is, or may be, far beyond what noise does by itself. */
bool is_large_exposure(const Record *exposure);
