#include "noise/study.h"

#include <omp.h>

Status study_begin(NoiseStudy *s) {
    int wanted = context_threads(s->ctx);
    s->batches = mem_zeroed((size_t)wanted, sizeof *s->batches);
    if (!s->batches)
        return OUT_OF_MEMORY(s->ctx);
    while (s->threads < wanted)
        TRY(batch_init(s->ctx, &s->batches[s->threads++], s->ls));
    return SPC_OK;
}

void study_end(NoiseStudy *s) {
    for (int i = 0; i < s->threads; i++)
        batch_free(&s->batches[i]);
    free(s->batches);
}

bool study_goes_on(NoiseStudy *s, const char *task, int64_t done, int64_t total) {
    if (omp_get_thread_num() == 0)
        (void)context_progress(s->ctx, task, (double)done, (double)total);
    return context_has_time(s->ctx, s->deadline) && !s->lacks_memory;
}

Batch *study_batch(const NoiseStudy *s) {
    return &s->batches[omp_get_thread_num()];
}

bool study_keeps(NoiseStudy *s, double length, const int32_t *rows, int count, int kept) {
    if (length >= SURELY_SEEN || !s->hidden_attacks)
        return length >= FAINTEST_USABLE;
    int hidden = s->hidden_attacks(s->judge, rows, count);
    bool is_real = kept < count - hidden;
    if (hidden < 0 || (is_real && length < FAINTEST_USABLE))
        s->is_incomplete = true;
    return is_real && length >= FAINTEST_USABLE;
}
