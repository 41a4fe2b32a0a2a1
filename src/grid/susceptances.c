#include "grid/susceptances.h"

#include "core/memory.h"

Status susceptances_new(Context *ctx, int32_t branches, int32_t buses, Susceptances **out) {
    AUTO(susceptances_drop) Susceptances *s = mem_zeroed(1, sizeof *s);
    if (!s)
        return OUT_OF_MEMORY(ctx);
    s->references = 1;
    s->exact = mem_alloc((size_t)branches, sizeof *s->exact);
    s->rounded = mem_zeroed((size_t)branches, sizeof *s->rounded);
    s->was_closed = mem_zeroed((size_t)branches, sizeof *s->was_closed);
    s->totals = mem_zeroed((size_t)buses, sizeof *s->totals);
    if (!s->exact || !s->rounded || !s->was_closed || !s->totals)
        return OUT_OF_MEMORY(ctx);
    for (; s->count < branches; s->count++)
        mpq_init(s->exact[s->count]);
    *out = TAKE(s);
    return SPC_OK;
}

Susceptances *susceptances_retain(Susceptances *s) {
    if (s)
        atomic_fetch_add(&s->references, 1);
    return s;
}

void susceptances_drop(Susceptances **susceptances) {
    Susceptances *s = TAKE(*susceptances);
    if (!s || atomic_fetch_sub(&s->references, 1) > 1)
        return;
    for (int32_t i = 0; i < s->count; i++)
        mpq_clear(s->exact[i]);
    free(s->exact);
    free(s->rounded);
    free(s->was_closed);
    free(s->totals);
    free(s);
}
