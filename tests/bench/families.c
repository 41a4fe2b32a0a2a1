/* The families of patterns, as docs/performance.md describes them. */
#include <math.h>
#include <string.h>

#include "bench.h"
#include "core/rng.h"
#include "core/triplets.h"
#include "io/matrix/exchange/matrix_market.h"
#include "io/stream/output.h"

typedef struct {
    Context *ctx;
    Triplets t;
    Rng rng;
    Status status;
} Maker;

static void add(Maker *k, int32_t row, int32_t column) {
    if (k->status == SPC_OK)
        k->status = triplets_add(k->ctx, &k->t, row, column, 0, 0);
    k->t.m = MAX(k->t.m, row + 1);
}

/* Distinct rows from first .. first + range - 1, also unlike the column's entries so far. */
static void add_random(Maker *k, int32_t column, int count, int32_t first, int32_t range) {
    while (count > 0 && k->status == SPC_OK) {
        int32_t row = first + rng_below(&k->rng, range);
        bool repeated = false;
        for (size_t i = k->t.count; i-- > 0 && k->t.column[i] == column;)
            repeated |= k->t.row[i] == row;
        if (!repeated) {
            add(k, row, column);
            count--;
        }
    }
}

static void fill_random(Maker *k, int32_t first_column, int32_t m) {
    for (int32_t column = first_column; column < k->t.n; column++)
        add_random(k, column, 6, 0, m);
    k->t.m = m;
}

/* `count` columns on count + spare rows, with full rank. */
static void add_block(Maker *k, int32_t first, int32_t count, int32_t spare, int others) {
    for (int32_t column = first; column < first + count; column++) {
        add(k, column, column);
        add_random(k, column, others, first, count + spare);
    }
}

static void make_random(Maker *k, int32_t n) {
    fill_random(k, 0, 2 * n);
}

static void make_tight(Maker *k, int32_t n) {
    fill_random(k, 0, n + n / 50);
}

static void make_planted(Maker *k, int32_t n) {
    add_block(k, 0, n / 100, 2, 5);
    fill_random(k, n / 100, 2 * n);
}

static void make_near_square(Maker *k, int32_t n) {
    add_block(k, 0, n, 3, 6);
    k->t.m = n + 3;
}

static void make_band(Maker *k, int32_t n) {
    for (int32_t entry = 0; entry < 6 * n; entry++)
        add(k, entry / 6 + entry % 6, entry / 6);
}

static void make_mesh(Maker *k, int32_t n) {
    int32_t side = (int32_t)sqrt(n), width = side + 2;
    k->t.n = side * side;
    for (int32_t column = 0; column < k->t.n; column++) {
        int32_t centre = (column / side + 1) * width + column % side + 1;
        const int32_t offsets[] = {-width, -1, 0, 1, width};
        for (size_t i = 0; i < COUNT_OF(offsets); i++)
            add(k, centre + offsets[i], column);
    }
}

static void make_ladder(Maker *k, int32_t n) {
    for (int32_t entry = 0; entry < 4 * n; entry++)
        add(k, entry / 8 * 2 + entry % 4, entry / 4);
}

static void make_hubs(Maker *k, int32_t n) {
    fill_random(k, 4, n + n / 10);
    for (int32_t row = 0; row < n; row++)
        add(k, row, row % 4);
    for (int32_t column = 0; column < n; column++)
        add(k, column % 4, column);
}

static void make_ragged(Maker *k, int32_t n) {
    for (int32_t column = 0; column < n; column++) {
        add(k, column, column);
        add_random(k, column, 3 + rng_below(&k->rng, 6), column, 16);
    }
}

static void make_chain(Maker *k, int32_t n) {
    for (int32_t first = 0; first < n; first += 1000)
        add_block(k, first, MIN(1000, n - first), 4, 6);
}

static void make_comb(Maker *k, int32_t n) {
    int32_t core = n / 2;
    add_block(k, 0, core, 2, 6);
    for (int32_t column = core; column < n; column++) {
        add(k, 2 * column - core + 2, column);
        add(k, 2 * column - core + 3, column);
        add_random(k, column, 4, 0, core);
    }
}

static void make_wide(Maker *k, int32_t n) {
    fill_random(k, 0, n - n / 10);
}

static void make_clusters(Maker *k, int32_t n) {
    enum { COLUMNS_EACH = 500, ROWS_EACH = 510, LINK_EVERY = 100 };
    int32_t m = (n + COLUMNS_EACH - 1) / COLUMNS_EACH * ROWS_EACH;
    for (int32_t column = 0; column < n; column++) {
        int32_t first_row = column / COLUMNS_EACH * ROWS_EACH;
        add(k, first_row + column % COLUMNS_EACH, column);
        add_random(k, column, 5, first_row, ROWS_EACH);
        add_random(k, column, column % LINK_EVERY == 0, 0, m);
    }
    k->t.m = m;
}

/* A near-square band whose stray entries spoil any breadth-first numbering.
 */
static void make_shortcuts(Maker *k, int32_t n) {
    enum { WIDTH = 16, LINK_EVERY = 100 };
    for (int32_t column = 0; column < n; column++) {
        add(k, column, column);
        add_random(k, column, 5, column, WIDTH);
        add_random(k, column, column % LINK_EVERY == 0, 0, n);
    }
}

static Status shuffle(Maker *k, int32_t *positions, int32_t count) {
    AUTO_FREE int32_t *name = mem_alloc((size_t)count, sizeof *name);
    if (!name)
        return OUT_OF_MEMORY(k->ctx);
    for (int32_t i = 0; i < count; i++)
        name[i] = i;
    rng_shuffle(&k->rng, name, count);
    for (size_t i = 0; i < k->t.count; i++)
        positions[i] = name[positions[i]];
    return SPC_OK;
}

static void maker_free(Maker *k) {
    triplets_free(&k->t);
}

Status family_write(Context *ctx, const char *family, int32_t n, bool shuffled, const char *path) {
    static const struct {
        const char *name;
        void (*make)(Maker *, int32_t);
    } families[] = {{"random", make_random},     {"tight", make_tight},
                    {"planted", make_planted},   {"near-square", make_near_square},
                    {"band", make_band},         {"mesh", make_mesh},
                    {"ladder", make_ladder},     {"hubs", make_hubs},
                    {"ragged", make_ragged},     {"chain", make_chain},
                    {"comb", make_comb},         {"wide", make_wide},
                    {"clusters", make_clusters}, {"shortcuts", make_shortcuts}};
    AUTO(maker_free) Maker k = {ctx, {.n = n}, {1}};
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (strcmp(families[i].name, family) == 0)
            families[i].make(&k, n);
    TRY(k.t.count > 0 ? k.status : FAIL(ctx, "no family is named '%s'", family));
    if (shuffled) {
        TRY(shuffle(&k, k.t.row, k.t.m));
        TRY(shuffle(&k, k.t.column, k.t.n));
    }
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(triplets_to_pattern(ctx, &k.t, false, NULL, &p));
    return output_write(ctx, path, matrix_market_write, p);
}
