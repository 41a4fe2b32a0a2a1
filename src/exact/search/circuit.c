/* The vectors that have the anchor are candidate attacks. Take the shortest, and pivot on its
 * nearest available row. The anchor drops out of all vectors just when the pivot rows combine to
 * it; a vector with no available row left is an attack. Growing the shortest vector keeps the work
 * on the small side of any cut. */
#include "exact/search/circuit.h"

Status finder_init(Context *ctx, Finder *f, const System *s) {
    *f = (Finder){0};
    f->used = ARENA_ZEROED(&f->memory, int32_t, s->m + 1);
    f->distance = ARENA_ZEROED(&f->memory, int32_t, s->m + 1);
    f->shared = ARENA_ZEROED(&f->memory, int32_t, s->m + 1);
    f->reached.at = ARENA_ARRAY(&f->memory, int32_t, s->m + 1);
    f->whole.at = ARENA_ARRAY(&f->memory, int32_t, s->m + 1);
    claims_init(&f->claims, s, &f->memory);
    return f->memory.failed ? OUT_OF_MEMORY(ctx) : tableau_init(ctx, &f->tableau, s, true);
}

void finder_free(Finder *f) {
    tableau_free(&f->tableau);
    arena_free(&f->memory);
}

/* Counts how many of the anchor's vectors have each row, and dates the rows that are new. */
static void survey(Finder *f, int32_t count, int32_t distance) {
    Tableau *t = &f->tableau;
    for (int pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < count; i++) {
            Vector v = t->vectors[t->holders[i].index];
            for (int32_t k = 0; k < v.count; k++) {
                int32_t row = v.at[k].index;
                f->shared[row] = pass == 0 ? 0 : f->shared[row] + 1;
                if (f->distance[row] == 0)
                    f->distance[f->reached.at[f->reached.count++] = row] = distance;
            }
            t->work += v.count / 2;
        }
}

/* Kept rows come first. Then a row costs its distance plus the vectors that it would draw in. */
static int32_t nearest_row(const Finder *f, Vector v, int32_t *distance) {
    int32_t best = NONE;
    int64_t least = INT64_MAX;
    for (int32_t k = 0; k < v.count; k++) {
        int32_t row = v.at[k].index;
        bool kept = finder_keeps(f, row);
        if (!kept && finder_room(f, row) <= 0)
            continue;
        int32_t drawn = f->tableau.holder_count[row] - f->shared[row];
        int64_t cost = f->distance[row] + drawn + (kept ? 0 : (int64_t)INT32_MAX);
        if (cost < least) {
            least = cost, best = row;
            *distance = f->distance[row] + (kept ? 0 : MAX(drawn, 1));
        }
    }
    return best;
}

static void append(Finder *f, Positions *rows, int32_t row) {
    if (RESERVE(rows->at, rows->capacity, rows->count + 1))
        rows->at[rows->count++] = row;
    else
        f->tableau.full = true;
}

static Discovery read_circuit(Finder *f, int32_t anchor, size_t first, Positions *rows) {
    Tableau *t = &f->tableau;
    t->by_row[anchor] = scalar_of_integer(&t->system->field, 1);
    tableau_express(t, 0);
    t->by_row[anchor] = SCALAR_ZERO;
    f->whole.count = 0;
    f->whole.at[f->whole.count++] = anchor;
    for (size_t k = 0; k < t->pivot_count; k++) {
        int32_t row = t->pivots[k].row;
        if (scalar_is_zero(t->by_row[row]))
            continue;
        if (t->system->weight[row] < PROTECTED)
            f->whole.at[f->whole.count++] = row;
        if (k >= first && !finder_keeps(f, row))
            append(f, rows, row);
        t->by_row[row] = SCALAR_ZERO;
    }
    return FOUND_CIRCUIT;
}

static Discovery grow(Finder *f, int32_t anchor, size_t most_pivots, Positions *rows) {
    Tableau *t = &f->tableau;
    size_t first = t->pivot_count;
    for (int32_t distance = 1;; f->last_length++) {
        if (t->full || f->must_stop(f->owner))
            return INTERRUPTED;
        int32_t count = tableau_holders(t, anchor), shortest = t->holders[0].index;
        if (count == 0)
            return read_circuit(f, anchor, first, rows);
        if (f->last_length > most_pivots)
            return TOO_LONG;
        for (int32_t i = 1; i < count; i++)
            if (t->vectors[t->holders[i].index].count < t->vectors[shortest].count)
                shortest = t->holders[i].index;
        survey(f, count, distance);
        Vector v = t->vectors[f->attack_column = shortest];
        int32_t row = nearest_row(f, v, &distance);
        for (int32_t k = 0; row == NONE && k < v.count; k++)
            append(f, rows, v.at[k].index);
        if (row == NONE)
            return FOUND_ATTACK;
        tableau_pivot(t, row);
    }
}

Discovery finder_search(Finder *f, int32_t anchor, size_t most_pivots, Positions *rows) {
    f->last_length = 0;
    Discovery found = grow(f, anchor, most_pivots, rows);
    while (f->reached.count > 0)
        f->distance[f->reached.at[--f->reached.count]] = 0;
    return f->tableau.full ? INTERRUPTED : found;
}
