/* A sheet stores a date as a number, which would pass for an entry. Only its style tells, as it
 * does of 2% stored as 0.02. */
#pragma once

#include "io/stream/input.h"

typedef enum { SHOWS_NUMBER, SHOWS_DATE, SHOWS_PERCENT } Shown;

typedef struct {
    Shown *shown; /* by style */
    size_t count, capacity;
    bool from_1904; /* or else days count from 1900 */
} DateStyles;

Status date_styles_read(Context *ctx, const Input *part, DateStyles *styles);
/* If a number of this style is a date, writes it as 2026-03-31, 2026-03-31 08:30:00 or, if it is
 * less than a day, 08:30:00. */
enum { DATE_SIZE = 32 };
bool date_format(const DateStyles *styles, int64_t style, double days, char date[DATE_SIZE]);

static inline Shown style_shows(const DateStyles *styles, int64_t style) {
    return style >= 0 && (size_t)style < styles->count ? styles->shown[style] : SHOWS_NUMBER;
}
