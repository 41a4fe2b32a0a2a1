#include <math.h>
#include <string.h>

#include "api/handles.h"
#include "core/edit.h"
#include "io/load.h"

enum { ENTRIES_FOR_THREADS = 100000 };

spc_pattern *pattern_handle(Pattern *pattern, const char *name) {
    size_t size = strlen(name) + 1;
    spc_pattern *handle = mem_alloc(1, sizeof *handle + size);
    if (!handle)
        return NULL;
    handle->pattern = pattern_retain(pattern);
    memcpy(handle->name, name, size);
    return handle;
}

void spc_pattern_free(spc_pattern *handle) {
    if (handle)
        pattern_drop(&handle->pattern);
    free(handle);
}

static spc_pattern *leave_with(spc_context *c, Status status, Pattern *pattern, const char *name) {
    spc_pattern *handle = status == SPC_OK ? pattern_handle(pattern, name) : NULL;
    context_leave(c, status == SPC_OK && !handle ? OUT_OF_MEMORY(&c->session.ctx) : status);
    return handle;
}

static Status check_starts(Context *ctx, const spc_matrix *m) {
    if (!m || !m->starts)
        return FAIL(ctx, "the matrix or its starts are missing");
    TRY(pattern_check_size(ctx, m->rows, m->columns, 0));
    for (int32_t column = 0; column < m->columns; column++)
        if (m->starts[0] != 0 || m->starts[column + 1] < m->starts[column])
            return FAIL(ctx, "the columns' starts must begin at 0, and never fall");
    if (m->starts[m->columns] > 0 && (!m->row_of || (m->imaginary && !m->values)))
        return FAIL(ctx, "the entries' rows or values are missing");
    return SPC_OK;
}

static Status take_labels(Context *ctx, const char *const *texts, int32_t count, Axis axis,
                          Triplets *t) {
    if (!texts)
        return SPC_OK;
    TRY(labels_new(ctx, axis_prefix(axis), 0, &t->labels[axis]));
    for (int32_t i = 0; i < count; i++)
        TRY(labels_append(ctx, t->labels[axis], texts[i]));
    return SPC_OK;
}

static inline bool is_sound(const spc_matrix *m, int32_t k) {
    return m->row_of[k] >= 0 && m->row_of[k] < m->rows && (!m->values || isfinite(m->values[k])) &&
           (!m->imaginary || isfinite(m->imaginary[k]));
}

/* Says whether every entry is sound. */
static bool copy_entries(Context *ctx, const spc_matrix *m, Triplets *t) {
    bool all_sound = true;
    t->count = (size_t)m->starts[m->columns];
#pragma omp parallel for num_threads(t->count < ENTRIES_FOR_THREADS ? 1 : context_threads(ctx)) reduction(&& : all_sound)
    for (int32_t column = 0; column < m->columns; column++)
        for (int32_t k = m->starts[column]; k < m->starts[column + 1]; k++) {
            all_sound = all_sound && is_sound(m, k);
            t->row[k] = m->row_of[k];
            t->column[k] = column;
            if (m->values)
                t->value[k] = m->values[k];
            if (m->imaginary)
                t->imaginary[k] = m->imaginary[k];
        }
    return all_sound;
}

static Status explain_unsound(Context *ctx, const spc_matrix *m, const Triplets *t) {
    int32_t k = 0;
    while (is_sound(m, k))
        k++;
    return FAIL(ctx, "the entry at row %d, column %d (counted from 0) is %s", t->row[k],
                t->column[k],
                t->row[k] < 0 || t->row[k] >= t->m ? "outside the matrix" : "not a finite number");
}

static Status take_sigmas(Context *ctx, const spc_matrix *m, FactTable *facts) {
    for (int32_t row = 0; m->sigmas && row < m->rows; row++) {
        double sigma = m->sigmas[row];
        if (sigma != 0 && (sigma < 1e-100 || sigma > 1e100))
            return FAIL(ctx, "the sigma of row %d (counted from 0) cannot be %g", row, sigma);
        if (sigma == 0)
            TRY(fact_table_put(ctx, facts, row, FACT_PROTECTED, (FactValue){.number = true}));
        if (!isnan(sigma))
            TRY(fact_table_put(ctx, facts, row, FACT_SIGMA,
                               (FactValue){.number = sigma == 0 ? EXACT_SIGMA : sigma}));
    }
    return SPC_OK;
}

static Status copy_matrix(Context *ctx, const spc_matrix *m, Pattern **out) {
    AUTO(reading_free) Reading reading = {0};
    TRY(check_starts(ctx, m));
    TRY(reading_set_size(ctx, &reading, m->rows, m->columns,
                         m->imaginary ? VALUES_COMPLEX
                         : m->values  ? VALUES_REAL
                                      : VALUES_NONE));
    TRY(triplets_reserve(ctx, &reading.triplets, (size_t)m->starts[m->columns]));
    reading.triplets.is_single = m->were_floats != 0;
    if (!copy_entries(ctx, m, &reading.triplets))
        return explain_unsound(ctx, m, &reading.triplets);
    TRY(take_labels(ctx, m->sensors, m->rows, ROWS, &reading.triplets));
    TRY(take_labels(ctx, m->states, m->columns, COLUMNS, &reading.triplets));
    TRY(take_sigmas(ctx, m, &reading.triplets.facts));
    reading_describe(&reading, "compressed columns");
    return load_entries(ctx, "the matrix", &reading, out);
}

spc_pattern *spc_pattern_new(spc_context *c, const spc_matrix *matrix) {
    AUTO(pattern_drop) Pattern *p = NULL;
    context_enter(c);
    Status status = copy_matrix(&c->session.ctx, matrix, &p);
    return leave_with(c, status, p, "matrix");
}

static Status join(Context *ctx, const spc_pattern *sensors, const spc_pattern *a, const char *time,
                   Pattern **out) {
    int base = time ? 1 + choice_index("continuous|sampled", time) : EITHER_TIME;
    if (!sensors || !a || (time && base == EITHER_TIME))
        return FAIL(ctx, "a system needs C and A, and its time is continuous or sampled");
    TRY(dynamics_check_size(ctx, sensors->pattern));
    TRY(edit_select(ctx, sensors->pattern, NULL, NULL, out));
    return dynamics_attach(ctx, *out, a->pattern, (TimeBase)base);
}

spc_pattern *spc_pattern_with_dynamics(spc_context *c, const spc_pattern *sensors,
                                       const spc_pattern *a, const char *time) {
    AUTO(pattern_drop) Pattern *p = NULL;
    context_enter(c);
    Status status = join(&c->session.ctx, sensors, a, time, &p);
    return leave_with(c, status, p, sensors ? sensors->name : "");
}

spc_pattern *spc_pattern_named(spc_context *c, const char *name) {
    Slot *slot = NULL;
    context_enter(c);
    Status status = workspace_require(&c->session.ctx, &c->session.workspace, name, &slot);
    return leave_with(c, status, slot ? slot_pattern(slot) : NULL, slot ? slot->name : "");
}

void spc_pattern_matrix(const spc_pattern *handle, spc_matrix *matrix) {
    const Pattern *p = handle->pattern;
    *matrix =
        (spc_matrix){p->m, p->n, p->by_column.start, p->by_column.index, p->value, p->imaginary};
}
