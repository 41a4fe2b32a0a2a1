#include "core/positions.h"

#include <string.h>

#include "core/bits.h"

enum { INSERTION_SORT_UP_TO = 24, BIT_SORT_FROM = 1000 };

Status positions_grow(Context *ctx, Positions *list) {
    if (list->count == INT32_MAX || !RESERVE(list->at, list->capacity, list->count + 1))
        return OUT_OF_MEMORY(ctx);
    return SPC_OK;
}

static int compare_positions(const void *a, const void *b) {
    int32_t left = *(const int32_t *)a, right = *(const int32_t *)b;
    return (left > right) - (left < right);
}

void sort_ascending(int32_t *items, int32_t count) {
    if (count > INSERTION_SORT_UP_TO) {
        qsort(items, (size_t)count, sizeof *items, compare_positions);
        return;
    }
    for (int32_t i = 1; i < count; i++) {
        int32_t item = items[i], j = i;
        for (; j > 0 && items[j - 1] > item; j--)
            items[j] = items[j - 1];
        items[j] = item;
    }
}

/* Linear, for a long list. False if there is no memory for it. */
static bool sort_through_bits(Positions *list) {
    int32_t largest = 0;
    for (int32_t i = 0; i < list->count; i++)
        largest = MAX(largest, list->at[i]);
    AUTO(arena_free) Arena scratch = {0};
    uint64_t *bits = bits_new(&scratch, largest);
    if (!bits)
        return false;
    for (int32_t i = 0; i < list->count; i++)
        bit_set(bits, list->at[i]);
    list->count = 0;
    for (int32_t word = 0; word <= largest / 64; word++)
        for (; bits[word]; bits[word] &= bits[word] - 1)
            list->at[list->count++] = word * 64 + __builtin_ctzll(bits[word]);
    return true;
}

static bool is_ascending(const Positions *list) {
    for (int32_t i = 1; i < list->count; i++)
        if (list->at[i] <= list->at[i - 1])
            return false;
    return true;
}

void positions_sort(Positions *list) {
    if (is_ascending(list) || (list->count >= BIT_SORT_FROM && sort_through_bits(list)))
        return;
    sort_ascending(list->at, list->count);
    int32_t kept = 0;
    for (int32_t i = 0; i < list->count; i++)
        if (kept == 0 || list->at[i] != list->at[kept - 1])
            list->at[kept++] = list->at[i];
    list->count = kept;
}

void positions_free(Positions *list) {
    free(list->at);
    *list = (Positions){0};
}

bool *positions_to_marks(const Positions *list, int32_t count, bool listed) {
    bool *marks = mem_alloc((size_t)count, sizeof *marks);
    if (!marks)
        return NULL;
    memset(marks, !listed, (size_t)count);
    for (int32_t i = 0; i < list->count; i++)
        marks[list->at[i]] = listed;
    return marks;
}

bool positions_have(const Positions *list, int32_t position) {
    int32_t low = 0, high = list->count;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        if (list->at[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low < list->count && list->at[low] == position;
}
