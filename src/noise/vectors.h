/* Dense vectors, whose length is a multiple of four. */
#pragma once

#include <stddef.h>

static inline size_t padded_length(size_t length) {
    return (length + 3) / 4 * 4;
}

double vector_dot(const double *a, const double *b, size_t length);
/* to = from + factor x; `to` may be `from`. */
void vector_add(double *to, const double *from, double factor, const double *x, size_t length);
/* to = from + factor x², by element. */
void vector_add_squares(double *to, const double *from, double factor, const double *x,
                        size_t length);
void vector_scale(double *x, double factor, size_t length);
