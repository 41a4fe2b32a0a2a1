#include "exact/search/brute.h"

#include <inttypes.h>

#include "exact/arithmetic/modulus.h"

static const double MOST_PRODUCTS = 2e10, MOST_CELLS = 5e7;

/* After `depth` rows are chosen, level[depth] holds n - depth vectors that span the shifts x which
 * those rows do not see. Each vector is Ax followed by x. */
typedef struct {
    Context *ctx;
    Modulus modulus;
    int32_t m, n;
    Residue **level;
    Residue *best_store;
    int32_t best_size;
    double leaves, leaf_total;
} Brute;

static double choose(int64_t from, int64_t count) {
    double ways = count <= from;
    for (int64_t i = 0; i < MIN(count, from - count) && ways < 1e30; i++)
        ways = ways * (double)(from - i) / (double)(i + 1);
    return ways;
}

Status brute_check_size(Context *ctx, int64_t m, int64_t n) {
    double length = (double)(m + n), products = 0;
    bool fits = length * (double)n * (double)(n + 1) / 2 <= MOST_CELLS;
    for (int64_t depth = 1; fits && depth < n; depth++)
        products += choose(m - n + 1 + depth, depth) * length * (double)(n - depth) * 2;
    if (fits && products <= MOST_PRODUCTS)
        return SPC_OK;
    return FAIL(ctx,
                "%" PRId64 " x %" PRId64 " is too large for brute force, which tries every set of "
                "n - 1 rows; the default method takes any size",
                m, n);
}

/* Restricts `count` vectors to the combinations that `row` does not see. False if it sees none. */
static bool keep_row(const Brute *b, const Residue *from, int32_t count, int32_t row, Residue *to) {
    size_t length = (size_t)b->m + (size_t)b->n;
    const Residue *pivot = from, *end = from + (size_t)count * length;
    while (pivot < end && pivot[row] == 0)
        pivot += length;
    if (pivot == end)
        return false;
    for (const Residue *vector = from; vector < end; vector += length) {
        if (vector == pivot)
            continue;
        for (size_t i = 0; i < length; i++)
            *to++ =
                residue_subtract(&b->modulus, residue_multiply(&b->modulus, vector[i], pivot[row]),
                                 residue_multiply(&b->modulus, pivot[i], vector[row]));
    }
    return true;
}

static Status weigh_shift(Brute *b, const Residue *vector) {
    int32_t size = 0;
    for (int32_t row = 0; row < b->m; row++)
        size += vector[row] != 0;
    if (size < b->best_size) {
        b->best_size = size;
        for (int32_t i = 0; i < b->m + b->n; i++)
            b->best_store[i] = vector[i];
    }
    if ((int64_t)++b->leaves % 4096 != 0)
        return SPC_OK;
    return context_progress(b->ctx, "brute force", b->leaves, b->leaf_total);
}

static Status choose_rows(Brute *b, int32_t depth, int32_t first) {
    int32_t count = b->n - depth;
    if (count == 1)
        return weigh_shift(b, b->level[depth]);
    for (int32_t row = first; row <= b->m - (count - 1); row++)
        if (keep_row(b, b->level[depth], count, row, b->level[depth + 1]))
            TRY(choose_rows(b, depth + 1, row + 1));
    return context_poll(b->ctx);
}

/* Keeps every row. The level returned, the rank, then spans the shifts that no row sees. */
static int32_t eliminate_all(Brute *b) {
    int32_t rank = 0;
    for (int32_t row = 0; row < b->m && rank < b->n; row++)
        rank += keep_row(b, b->level[rank], b->n - rank, row, b->level[rank + 1]);
    return rank;
}

static Status read_witness(const Brute *b, const Residue *vectors, int32_t count, Attack *attack) {
    size_t length = (size_t)b->m + (size_t)b->n;
    for (int32_t i = 0; i < b->m + b->n; i++) {
        bool moves = false;
        for (size_t j = 0; j < (size_t)count; j++)
            moves |= vectors[j * length + (size_t)i] != 0;
        if (moves)
            TRY(i < b->m ? positions_add(b->ctx, &attack->rows, i)
                         : positions_add(b->ctx, &attack->columns, i - b->m));
    }
    attack->size = (Bounds){attack->rows.count, attack->rows.count};
    return SPC_OK;
}

Status brute_cospark(Context *ctx, const Pattern *p, Rng *rng, Attack *attack) {
    TRY(brute_check_size(ctx, p->m, p->n));
    AUTO(arena_free) Arena scratch = {0};
    size_t length = (size_t)p->m + (size_t)p->n;
    Brute b = {.ctx = ctx,
               .modulus = modulus_drawn(rng_next(rng)),
               .m = p->m,
               .n = p->n,
               .level = ARENA_ARRAY(&scratch, Residue *, p->n + 1),
               .best_store = ARENA_ARRAY(&scratch, Residue, length),
               .best_size = NO_ATTACK,
               .leaf_total = choose(p->m, p->n - 1)};
    for (int32_t depth = 0; !scratch.failed && depth <= p->n; depth++)
        b.level[depth] = ARENA_ZEROED(&scratch, Residue, (size_t)(p->n - depth) * length);
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t column = 0; column < p->n; column++) {
        Residue *vector = b.level[0] + (size_t)column * length;
        vector[p->m + column] = 1;
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++)
            vector[p->by_column.index[k]] = (Residue)(rng_unit(rng) * 0x1p53);
    }
    int32_t rank = eliminate_all(&b);
    if (rank < p->n)
        return read_witness(&b, b.level[rank], p->n - rank, attack);
    TRY(choose_rows(&b, 0, 0));
    return read_witness(&b, b.best_store, 1, attack);
}
