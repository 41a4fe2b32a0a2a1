#include "exact/arithmetic/sketch.h"

#include <string.h>

#include "exact/arithmetic/elimination.h"

static Status allocate(Context *ctx, const System *s, int width, Sketch *sketch) {
    *sketch = (Sketch){width, mem_zeroed((size_t)s->m * (size_t)width, sizeof(Scalar))};
    return sketch->at ? SPC_OK : OUT_OF_MEMORY(ctx);
}

Status sketch_draw(Context *ctx, Tableau *t, int width, Sketch *sketch) {
    Rng rng = {ANALYSIS_SEED + 1};
    TRY(allocate(ctx, t->system, width, sketch));
    for (int i = 0; i < width; i++) {
        draw_dependency(t, &rng);
        for (int32_t row = 0; row < t->system->m; row++)
            sketch_of(sketch, row)[i] = t->by_row[row];
    }
    return SPC_OK;
}

/* Rows that were pivots no longer count, and merged rows pool their parts. */
Status sketch_carry(Context *ctx, const Sketch *larger, const System *s, Sketch *sketch) {
    TRY(allocate(ctx, s, larger->width, sketch));
    for (int32_t row = 0; row < s->source_count; row++) {
        if (s->merged_as[row] == NONE)
            continue;
        Scalar *sums = sketch_of(sketch, s->merged_as[row]);
        for (int i = 0; i < sketch->width; i++)
            sums[i] =
                scalar_less_product(&s->field, sums[i], sketch_of(larger, row)[i], s->scale[row]);
    }
    return SPC_OK;
}

/* Sketches are random, so only a dependency makes a leading minor vanish. Each row's recipe, the
 * multiples of the sketches that give it, stands behind it. */
bool sketches_are_dependent(const Sketch *sketch, const Field *f, const int32_t *rows, int count,
                            Scalar *recipe) {
    Scalar at[WIDEST_SKETCH][2 * WIDEST_SKETCH];
    int length = recipe ? 2 * count : count;
    for (int i = 0; i < count; i++) {
        memcpy(at[i], sketch_of(sketch, rows[i]), (size_t)count * sizeof(Scalar));
        for (int k = count; k < length; k++)
            at[i][k] = scalar_of_integer(f, k - count == i);
        for (int j = 0; j < i; j++)
            for (int k = j + 1; k < length; k++)
                at[i][k] = scalar_less_product(f, scalar_multiply(f, at[i][k], at[j][j]), at[i][j],
                                               at[j][k]);
        if (!scalar_is_zero(at[i][i]))
            continue;
        if (recipe)
            memcpy(recipe, &at[i][count], (size_t)count * sizeof *recipe);
        return true;
    }
    return false;
}

void sketch_free(Sketch *sketch) {
    free(TAKE(sketch->at));
}
