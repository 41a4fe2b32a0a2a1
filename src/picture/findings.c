#include "picture/findings.h"

#include <stdio.h>
#include <string.h>

#include "analysis/attack.h"
#include "analysis/indices.h"
#include "core/edit.h"
#include "dynamic/system.h"
#include "edit/operations.h"

void finding_free(void *finding) {
    Finding *f = finding;
    if (!f)
        return;
    pattern_drop(&f->pattern);
    positions_free(&f->off);
    words_free(&f->operations);
    matching_free(&f->matching);
    blocks_free(&f->blocks);
    attack_free(&f->attack);
    paper_trace_free(&f->trace);
    indices_free(&f->indices);
    free(f->shown);
    free(f);
}

static Status note_changes(Finding *f, const WhatIf *changes) {
    Context ctx = {0};
    for (size_t i = 0; i < changes->count; i++)
        if (changes->at[i].column == WHOLE_ROW && what_if_counts(changes, i))
            TRY(positions_add(&ctx, &f->off, changes->at[i].row));
    positions_sort(&f->off);
    return f->kind == FIND_SUMMARY ? what_if_operations(&ctx, changes, f->pattern, &f->operations)
                                   : SPC_OK;
}

Finding *finding_new(FindingKind kind, Pattern *pattern, const WhatIf *changes,
                     const Question *question, Target target) {
    Finding *f = mem_alloc(1, sizeof *f);
    if (!f)
        return NULL;
    *f = (Finding){kind, pattern_retain(pattern), *question, .target = target};
    if (note_changes(f, changes) == SPC_OK)
        return f;
    finding_free(f);
    return NULL;
}

static void restore_numbers(const Finding *f, int32_t *rows, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        for (int32_t k = 0; k < f->off.count && f->off.at[k] <= rows[i]; k++)
            rows[i]++;
}

static int32_t edited_number(const Finding *f, int32_t row) {
    int32_t before = 0;
    while (before < f->off.count && f->off.at[before] < row)
        before++;
    return row - before;
}

/* Spreads an array by edited row into one by original row, with `filler` for those switched off. */
static Status restore_rows(Context *ctx, const Finding *f, void *address_of_array, size_t size,
                           const void *filler) {
    size_t kept = (size_t)f->pattern->m, total = kept + (size_t)f->off.count, capacity = kept;
    if (!mem_reserve(address_of_array, &capacity, total, size))
        return OUT_OF_MEMORY(ctx);
    char *array;
    memcpy(&array, address_of_array, sizeof array);
    for (size_t k = (size_t)f->off.count, end = total; k-- > 0; end = (size_t)f->off.at[k]) {
        size_t row = (size_t)f->off.at[k];
        memmove(array + (row + 1) * size, array + (row - k) * size, (end - row - 1) * size);
        memcpy(array + row * size, filler, size);
    }
    return SPC_OK;
}

static Status summarise(Context *ctx, Finding *f) {
    AUTO(pattern_drop) Pattern *original = TAKE(f->pattern);
    TRY(operations_apply(ctx, original, f->operations.at, f->operations.count, NULL, &f->pattern));
    TRY(matching_find(ctx, f->pattern, &f->matching));
    TRY(blocks_find(ctx, f->pattern, &f->matching, &f->blocks));
    restore_numbers(f, f->matching.row_of, f->pattern->n);
    TRY(restore_rows(ctx, f, &f->matching.column_of, sizeof(int32_t), &(int32_t){NONE}));
    return restore_rows(ctx, f, &f->blocks.of[ROWS], 1, &(uint8_t){OVER_DETERMINED});
}

static Status find_attack(Context *ctx, Finding *f) {
    Target target = f->target;
    if (target.kind == THROUGH_SENSOR)
        target.position = edited_number(f, target.position);
    TRY(analyse_attack(ctx, f->pattern, &f->question, target, &f->attack));
    restore_numbers(f, f->attack.rows.at, f->attack.rows.count);
    return SPC_OK;
}

static Status find_row_indices(Context *ctx, Finding *f) {
    AUTO_FREE bool *only = f->shown ? mem_zeroed((size_t)f->pattern->m + 1, sizeof *only) : NULL;
    if (f->shown && !only)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; f->shown && row < f->pattern->m + f->off.count; row++)
        if (f->shown[row])
            only[edited_number(f, row)] = true;
    TRY(analyse_indices(ctx, f->pattern, &f->question, &(IndexRequest){ROWS, .only = only},
                        &f->indices));
    return restore_rows(ctx, f, &f->indices.at, sizeof(Bounds), &(Bounds){NO_ATTACK, NO_ATTACK});
}

/* Only the columns' side of the matching is put back in the picture's numbering. */
static Status match_shown_rows(Context *ctx, Finding *f) {
    AUTO(positions_free) Positions rows = {0};
    AUTO(pattern_drop) Pattern *part = NULL;
    AUTO_FREE bool *keep = mem_zeroed((size_t)f->pattern->m + 1, sizeof *keep);
    if (!keep)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < f->pattern->m + f->off.count; row++)
        if (f->shown[row]) {
            keep[edited_number(f, row)] = true;
            TRY(positions_add(ctx, &rows, row));
        }
    TRY(edit_select(ctx, f->pattern, keep, NULL, &part));
    TRY(matching_find(ctx, part, &f->matching));
    for (int32_t column = 0; rows.count > 0 && column < part->n; column++)
        if (f->matching.row_of[column] != NONE)
            f->matching.row_of[column] = rows.at[f->matching.row_of[column]];
    return SPC_OK;
}

static Status find_exposure(Context *ctx, Finding *f) {
    AUTO(assets_free) Assets assets = {0};
    AUTO(exposures_free) Exposures all = {0};
    char worst[SENTENCE_SIZE];
    bool is_proved = true;
    TRY(require_real_values(ctx, f->pattern, "exposure"));
    TRY(assets_add_all(ctx, f->pattern, &assets));
    ExposureRequest request = {1, DEFAULT_THRESHOLD, DEFAULT_SIGMA, &assets};
    TRY(analyse_exposure(ctx, f->pattern, &f->question, &request, &all));
    for (int32_t i = 0; i < all.count; i++)
        is_proved &= all.at[i].lower == all.at[i].upper;
    snprintf(f->exposure, sizeof f->exposure, "%.500s (%s%s)",
             exposure_sentence(f->pattern, f->question.by, &assets, &all, *all.order, worst),
             is_proved ? "proved" : "not proved",
             count_assumed_sigmas(f->pattern) > 0 ? ", sigmas assumed" : "");
    return SPC_OK;
}

Status finding_compute(Context *ctx, void *finding) {
    Finding *f = finding;
    switch (f->kind) {
    case FIND_SUMMARY: return summarise(ctx, f);
    case FIND_COLUMN_INDICES:
        return analyse_indices(ctx, f->pattern, &f->question, &(IndexRequest){COLUMNS},
                               &f->indices);
    case FIND_ROW_INDICES:
    case FIND_SHOWN_INDICES: return find_row_indices(ctx, f);
    case FIND_STEP:
        TRY(refuse_dynamics(ctx, f->pattern, "the paper's method"));
        TRY(paper_trace(ctx, f->pattern, &(PaperOptions){.column = f->target.position}, &f->trace));
        restore_numbers(f, f->trace.steps->tried, f->trace.steps->count);
        return SPC_OK;
    case FIND_MATCHING: return match_shown_rows(ctx, f);
    case FIND_BEST_SENSOR: return find_best_sensor(ctx, f->pattern, &f->question, &f->best);
    case FIND_EXPOSURE: return find_exposure(ctx, f);
    default: return find_attack(ctx, f);
    }
}
