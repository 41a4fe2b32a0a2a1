#include "exact/search/span.h"

Status flat_sketch_make(Context *ctx, const Sketch *sketch, const System *system,
                        FlatSketch *flat) {
    size_t count = (size_t)system->m * (size_t)sketch->width;
    *flat = (FlatSketch){sketch, &system->field, system->m, mem_alloc(count, sizeof(Residue))};
    if (!flat->at)
        return OUT_OF_MEMORY(ctx);
    for (size_t k = 0; k < count; k++)
        flat->at[k] = sketch->at[k].residue;
    return SPC_OK;
}

void flat_sketch_free(FlatSketch *flat) {
    free(TAKE(flat->at));
}

void span_begin(Span *span, const FlatSketch *flat, int32_t most_rows) {
    span->flat = flat;
    span->width = flat && flat->at && most_rows <= flat->sketch->width ? most_rows : 0;
    span->known = 0;
    for (int i = 0; i < span->width; i++)
        span->forms[0][i][0] = 1;
}

/* The first form is as random as any, so if it vanishes on the row, all are taken to. */
static bool add_row(Span *span, int32_t row) {
    const Modulus *m = &span->flat->field->first;
    int level = span->known;
    const Residue *first = span->forms[level][0];
    Residue lead = span_form(span, 0, row);
    if (lead == 0)
        return false;
    for (int i = 1; level + i < span->width; i++) {
        const Residue *form = span->forms[level][i];
        Residue value = span_form(span, i, row), *next = span->forms[level + 1][i - 1];
        for (int k = 0; k < level; k++)
            next[k] = residue_cross(m, lead, form[k], value, first[k]);
        next[level] = residue_cross(m, 0, 0, value, first[level]);
        next[level + 1] = residue_multiply(m, lead, form[level]);
    }
    span->known++;
    return true;
}

bool span_is_free(Span *span, const Positions *rows) {
    if (rows->count > span->width)
        return false;
    while (span->known < rows->count)
        if (!add_row(span, rows->at[span->known]))
            return false;
    return true;
}
