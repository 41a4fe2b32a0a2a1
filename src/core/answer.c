#include "core/answer.h"
#include "core/parallel.h"

#include <stdio.h>
#include <string.h>

enum { MOST_KEYS_FOR_THREADS = 1 << 20, CACHE_LINE = 16 /* in counts */ };

void attack_free(Attack *attack) {
    positions_free(&attack->rows);
    positions_free(&attack->columns);
    free(attack->x);
    free(attack->change);
    *attack = (Attack){0};
}

void indices_free(Indices *indices) {
    for (size_t i = 0; i < indices->attack_count; i++)
        attack_free(&indices->attacks[i]);
    free(indices->attacks);
    free(indices->attack_of);
    free(indices->at);
    *indices = (Indices){0};
}

void plan_free(Plan *plan) {
    positions_free(&plan->weak);
    positions_free(&plan->chosen);
    attack_free(&plan->obstacle);
    pattern_drop(&plan->obstacle_in);
}

void observability_free(Observability *observability) {
    positions_free(&observability->unobservable);
    positions_free(&observability->critical);
    free(TAKE(observability->members));
}

typedef struct {
    const Bounds *indices;
    bool by_upper;
    int32_t largest; /* the key of NO_ATTACK: one more than any real size */
} SortKey;

static int32_t key_of(SortKey key, int32_t position) {
    int32_t size = key.by_upper ? key.indices[position].upper : key.indices[position].lower;
    return MIN(size, key.largest);
}

static int32_t item_at(const int32_t *from, int32_t i) {
    return from ? from[i] : i;
}

/* A stable counting sort of `from` (NULL means 0, 1, ...) into a new array. Each thread counts its
 * share by key, and then writes it after those of the shares before. */
static int32_t *sorted_by(const Context *ctx, SortKey key, const int32_t *from, int32_t count) {
    int parts = key.largest < MOST_KEYS_FOR_THREADS ? threads_for(ctx, count) : 1;
    size_t stride = (size_t)key.largest + 1 + CACHE_LINE;
    AUTO_FREE int32_t *places = mem_zeroed(stride * (size_t)parts, sizeof *places);
    int32_t *order = places ? mem_alloc((size_t)count, sizeof *order) : NULL;
    if (!order)
        return NULL;
#pragma omp parallel for num_threads(parts)
    for (int part = 0; part < parts; part++) {
        int32_t *counts = places + stride * (size_t)part, end = share_start(count, part + 1, parts);
        for (int32_t i = share_start(count, part, parts); i < end; i++)
            counts[key_of(key, item_at(from, i))]++;
    }
    for (int32_t size = 0, total = 0; size <= key.largest; size++)
        for (size_t at = (size_t)size; at < stride * (size_t)parts; at += stride) {
            int32_t here = places[at];
            places[at] = total;
            total += here;
        }
#pragma omp parallel for num_threads(parts)
    for (int part = 0; part < parts; part++) {
        int32_t *next = places + stride * (size_t)part, end = share_start(count, part + 1, parts);
        for (int32_t i = share_start(count, part, parts); i < end; i++)
            order[next[key_of(key, item_at(from, i))]++] = item_at(from, i);
    }
    return order;
}

Status order_weakest_first(Context *ctx, const Bounds *indices, int32_t count, int32_t **order) {
    int32_t largest = 0;
    bool all_settled = true;
#pragma omp parallel for num_threads(threads_for(ctx, count)) reduction(max : largest) reduction(& : all_settled)
    for (int32_t i = 0; i < count; i++) {
        int32_t size = indices[i].upper != NO_ATTACK ? indices[i].upper : indices[i].lower;
        if (size != NO_ATTACK)
            largest = MAX(largest, size + 1);
        all_settled &= indices[i].lower == indices[i].upper;
    }
    AUTO_FREE int32_t *by_lower =
        all_settled ? NULL : sorted_by(ctx, (SortKey){indices, false, largest}, NULL, count);
    if (!all_settled && !by_lower)
        return OUT_OF_MEMORY(ctx);
    *order = sorted_by(ctx, (SortKey){indices, true, largest}, by_lower, count);
    return *order ? SPC_OK : OUT_OF_MEMORY(ctx);
}

const char *certainty_name(Certainty certainty) {
    static const char *const names[] = {"proved", "bounded", "no-attack"};
    return names[certainty];
}

const char *bounds_phrase(Bounds bounds, char phrase[PHRASE_SIZE]) {
    if (bounds.lower == NO_ATTACK)
        return "none";
    if (bounds.lower == bounds.upper || bounds.upper == NO_ATTACK)
        snprintf(phrase, PHRASE_SIZE, bounds.upper == NO_ATTACK ? "at least %d" : "%d",
                 bounds.lower);
    else
        snprintf(phrase, PHRASE_SIZE, "between %d and %d", bounds.lower, bounds.upper);
    return phrase;
}
