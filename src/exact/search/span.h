/* Tells from their sketches whether the rows attacked so far hold an attack, with no elimination.
 * It follows a depth-first search: level k has the linear forms that vanish on the first k rows. */
#pragma once

#include "exact/arithmetic/sketch.h"

/* A sketch under the first prime alone, laid out for reading all rows in turn. */
typedef struct {
    const Sketch *sketch;
    const Field *field;
    int32_t rows;
    Residue *at; /* row by row */
} FlatSketch;

Status flat_sketch_make(Context *ctx, const Sketch *sketch, const System *system, FlatSketch *flat);
void flat_sketch_free(FlatSketch *flat);

typedef struct {
    const FlatSketch *flat;
    int width; /* of the part of the sketch in use; 0 if it is too narrow to tell */
    int known; /* the last level that is worked out */
    /* A form of level k has entries in the first k places, and then one that stands for place k + i
     * if it is the i-th. */
    Residue forms[WIDEST_SKETCH + 1][WIDEST_SKETCH][WIDEST_SKETCH];
} Span;

/* For a search that attacks at most this many rows. */
void span_begin(Span *span, const FlatSketch *flat, int32_t most_rows);

/* Call it when all rows after the first `count` are taken back. */
static inline void span_forget(Span *span, int32_t count) {
    span->known = MIN(span->known, count);
}

/* True proves that the rows hold no attack. */
bool span_is_free(Span *span, const Positions *rows);

/* The i-th form of the last level on a row. If any is not 0, the rows stay free with that one. */
static inline Residue span_form(const Span *span, int i, int32_t row) {
    const Modulus *m = &span->flat->field->first;
    const Residue *form = span->forms[span->known][i];
    const Residue *sketch = span->flat->at + (size_t)row * (size_t)span->flat->sketch->width;
    WideResidue sum = (WideResidue)form[span->known] * sketch[span->known + i];
    for (int k = 0; k < span->known; k++)
        sum += (WideResidue)form[k] * sketch[k];
    return residue_reduce_sum(m, sum);
}
