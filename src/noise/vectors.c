#include "noise/vectors.h"

#include "noise/lanes.h"

ALWAYS_INLINE void dot_body(const Quad *a, const Quad *b, size_t count, double *result) {
    Quad even = {0}, odd = {0};
    for (size_t i = 0; i + 1 < count; i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
    }
    if (count % 2 == 1)
        even += a[count - 1] * b[count - 1];
    even += odd;
    *result = even[0] + even[1] + even[2] + even[3];
}
VECTORISED(dot, (const Quad *a, const Quad *b, size_t count, double *result), (a, b, count, result))

double vector_dot(const double *a, const double *b, size_t length) {
    double result;
    dot((const Quad *)a, (const Quad *)b, length / 4, &result);
    return result;
}

ALWAYS_INLINE void add_body(Quad *to, const Quad *from, double factor, const Quad *x,
                            size_t count) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i] + factor * x[i];
}
VECTORISED(add, (Quad * to, const Quad *from, double factor, const Quad *x, size_t count),
           (to, from, factor, x, count))

void vector_add(double *to, const double *from, double factor, const double *x, size_t length) {
    add((Quad *)to, (const Quad *)from, factor, (const Quad *)x, length / 4);
}

ALWAYS_INLINE void add_squares_body(Quad *to, const Quad *from, double factor, const Quad *x,
                                    size_t count) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i] + factor * x[i] * x[i];
}
VECTORISED(add_squares, (Quad * to, const Quad *from, double factor, const Quad *x, size_t count),
           (to, from, factor, x, count))

void vector_add_squares(double *to, const double *from, double factor, const double *x,
                        size_t length) {
    add_squares((Quad *)to, (const Quad *)from, factor, (const Quad *)x, length / 4);
}

void vector_scale(double *x, double factor, size_t length) {
    for (size_t i = 0; i < length / 4; i++)
        ((Quad *)x)[i] *= factor;
}
