#include "exact/search/last_rows.h"

#include <string.h>

/* Two rows complete an attack when their values under two forms are in the same proportion. */
typedef struct Scan {
    int32_t row, slot; /* the slots are a hash table of places in this array */
    Residue top, bottom, product;
} Scan;

bool holds_smaller_attack(const Searcher *s, int32_t row, int32_t other) {
    int32_t rows[WIDEST_SKETCH + 2];
    int count = s->attacked.count - 1;
    memcpy(rows, s->attacked.at + 1, (size_t)count * sizeof *rows);
    rows[count++] = row;
    if (other != NONE)
        rows[count++] = other;
    return sketches_are_dependent(s->ground->sketch.sketch, &s->ground->system->field, rows, count,
                                  NULL);
}

static bool is_available(const Searcher *s, int32_t row, int32_t budget) {
    return s->ground->system->weight[row] <= budget && s->decided[row] == UNDECIDED_ROW &&
           !finder_keeps(&s->finder, row);
}

static void append(Searcher *s, int32_t row) {
    if (!searcher_is_full(s, RESERVE(s->pool.at, s->pool.capacity, s->pool.count + 1)))
        s->pool.at[s->pool.count++] = row;
}

/* Lists the rows that need another, and returns their number. */
static int32_t scan_singles(Searcher *s, int32_t budget) {
    const Modulus *m = &s->ground->system->field.first;
    int32_t count = 0;
    Residue product = 1;
    for (int32_t row = 0; row < s->ground->system->m; row++) {
        if (!is_available(s, row, budget))
            continue;
        Residue bottom = span_form(&s->span, 0, row);
        if (bottom == 0 && !holds_smaller_attack(s, row, NONE))
            append(s, row);
        if (bottom == 0 || s->ground->system->weight[row] == budget)
            continue;
        s->scan[count++] = (Scan){row, NONE, span_form(&s->span, 1, row), bottom, product};
        product = residue_multiply(m, product, bottom);
    }
    return count;
}

/* Multiplying each top by all the other bottoms gives them one denominator, with no inversion. */
static void scan_pairs(Searcher *s, int32_t count) {
    const Modulus *m = &s->ground->system->field.first;
    Scan *scan = s->scan;
    uint64_t slots = 2 * (uint64_t)count;
    Residue later = 1;
    for (int32_t i = count; i < 2 * count; i++)
        scan[i].slot = NONE;
    for (int32_t i = count - 1; i >= 0; i--) {
        Residue key = residue_multiply(m, residue_multiply(m, scan[i].top, scan[i].product), later);
        later = residue_multiply(m, later, scan[i].bottom);
        scan[i].top = key;
        uint64_t slot = (key & UINT32_MAX) * slots >> 32;
        bool completes = false;
        for (; scan[slot].slot != NONE; slot = slot + 1 < slots ? slot + 1 : 0) {
            const Scan *other = &scan[scan[slot].slot];
            if (!completes && other->top == key)
                completes = !holds_smaller_attack(s, scan[i].row, other->row);
        }
        scan[slot].slot = i;
        if (completes)
            append(s, scan[i].row);
    }
}

void last_rows_find(Searcher *s, int32_t budget) {
    int32_t m = s->ground->system->m;
    if (!s->scan)
        s->scan = mem_alloc(2 * (size_t)m, sizeof *s->scan);
    if (searcher_is_full(s, s->scan != NULL))
        return;
    scan_pairs(s, scan_singles(s, budget));
    s->finder.tableau.work += m * budget * budget / 6;
}
