#include "view/state/trace.h"

#include <stdio.h>

const PaperStep *trace_step(const Viewer *v) {
    const Finding *finding = v->picture->found[FIND_STEP];
    return finding ? finding->trace.steps : NULL;
}

bool trace_is_over(const Viewer *v) {
    return v->walk.v == v->picture->pattern->n;
}

int32_t trace_best_column(const Walk *walk, int32_t count) {
    int32_t best = 0;
    for (int32_t column = 1; column < count; column++)
        if (walk->sizes.at[column] > walk->sizes.at[best])
            best = column;
    return best;
}

int32_t trace_tried_row(const Viewer *v) {
    const PaperStep *step = trace_step(v);
    int32_t moment = v->walk.moment;
    return step && moment >= 1 && moment <= step->count ? step->tried[moment - 1] : NONE;
}

void trace_mark(Viewer *v) {
    const PaperStep *step = trace_step(v);
    Picture *picture = v->picture;
    picture_mark_rows(picture, step ? SPARED : UNMARKED);
    if (!step)
        return;
    if (v->walk.sizes.count == v->walk.v && !trace_is_over(v))
        (void)positions_add(v->ctx, &v->walk.sizes, step->size);
    v->walk.moment = MIN(v->walk.moment, step->count + 1);
    picture->marks[COLUMNS][step->v] = ATTACKED;
    for (int32_t i = 0; i < step->count; i++) {
        Mark outcome = step->sprank[i] < picture->pattern->n ? JOINED : ATTACKED;
        picture->marks[ROWS][step->tried[i]] = (uint8_t)(i < v->walk.moment ? outcome : UNMARKED);
    }
}

const char *trace_caption(const Viewer *v, char text[CAPTION_SIZE]) {
    const PaperStep *step = trace_step(v);
    const Walk *walk = &v->walk;
    if (!step || walk->sizes.count + trace_is_over(v) <= walk->v)
        return "Tracing...";
    LabelBuffer column, row;
    const char *name = picture_label(v->picture, COLUMNS, step->v, &column);
    int32_t m = v->picture->found[FIND_SUMMARY]->pattern->m, x_w = m - step->count,
            i = walk->moment - 1;
    if (trace_is_over(v))
        snprintf(text, CAPTION_SIZE,
                 "X_f comes from v = %s: generic cospark = m - |X_f| = %d - %d = %d", name, m,
                 step->size, m - step->size);
    else if (walk->moment == 0)
        snprintf(text, CAPTION_SIZE, "v = %s: X_W is the %d rows with no entry in v; sprank %d",
                 name, x_w, step->sprank_x_w);
    else if (i < step->count)
        snprintf(text, CAPTION_SIZE, "v = %s: with %s the sprank is %d %s", name,
                 picture_label(v->picture, ROWS, step->tried[i], &row), step->sprank[i],
                 step->sprank[i] < v->picture->pattern->n ? "< n, so it joins B"
                                                          : "= n, so it is rejected");
    else
        snprintf(text, CAPTION_SIZE, "v = %s: |X_W| + |B| = %d + %d = %d; best so far %d", name,
                 x_w, step->size - x_w, step->size,
                 walk->sizes.at[trace_best_column(walk, walk->v + 1)]);
    return text;
}
