#include "core/round_off.h"

static const double DOUBLE_ROUND_OFF = 1e-13, SINGLE_ROUND_OFF = 3e-7;
/* A whole row or column is round-off only within this factor of what is left of values near 1.
 * Otherwise it is in a unit of its own. */
static const double WHOLE_LINE_MARGIN = 1e3;

/* Where a row and a column may both be this small, units alone can make an entry tiny. */
static const double SMALL_UNIT = 1e-6;

double largest_value(const Pattern *p) {
    double largest = 0;
    for (int32_t k = 0; k < p->nnz; k++)
        largest = MAX(largest, fabs(p->value[k]));
    return largest;
}

static double largest_in_line(const Pattern *p, Axis axis, int32_t line) {
    const Adjacency *lines = axis == ROWS ? &p->by_row : &p->by_column;
    double largest = 0;
    for (int32_t k = lines->start[line]; k < lines->start[line + 1]; k++)
        largest =
            MAX(largest, fabs(p->value[axis == ROWS ? pattern_find(p, line, lines->index[k]) : k]));
    return largest;
}

double pattern_round_off(const Pattern *p) {
    double largest = 0, smallest = INFINITY;
    for (int32_t k = 0; p->field == VALUES_REAL && k < p->nnz; k++) {
        double size = fabs(p->value[k]);
        largest = MAX(largest, size);
        if (size < smallest && size != floor(size))
            smallest = size;
    }
    double share = p->rounding.digits == SINGLE_DIGITS ? SINGLE_ROUND_OFF : DOUBLE_ROUND_OFF;
    double level = largest * share;
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        for (int32_t line = 0; smallest <= level && line < pattern_count(p, axis); line++) {
            double scale = largest_in_line(p, axis, line);
            if (scale <= round_off_advice(largest * share) && scale > WHOLE_LINE_MARGIN * share)
                level = MIN(level, scale * share);
        }
    return smallest <= level ? level : 0;
}

double round_off_advice(double level) {
    return pow(10, ceil(log10(level)));
}

bool round_off_is_plain(const Pattern *p, double level) {
    if (level == 0 || p->rounding.digits + p->rounding.decimals > 0)
        return false;
    double largest = largest_value(p);
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        for (int32_t line = 0; line < pattern_count(p, axis); line++) {
            double scale = largest_in_line(p, axis, line);
            if (scale > 0 && scale <= SMALL_UNIT * largest)
                return false;
        }
    return has_values_longer_than(p->value, (size_t)p->nnz, FULL_DIGITS - 1);
}
