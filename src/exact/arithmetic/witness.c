/* A rational x is solved for modulo more and more primes, until the fractions that it reconstructs
 * pass the check. That keeps big numbers out of the elimination. */
#include "exact/arithmetic/witness.h"

#include "exact/arithmetic/elimination.h"
#include "exact/arithmetic/rational.h"

static const double LARGEST_WHOLE_X = 1e6, ROUNDING_MARGIN = 100;

typedef struct {
    Context *ctx;
    const Matrix *matrix;
    double deadline;
    Attack *attack;
    Selection spared; /* the attack's columns, and their rows that must not change */
    int32_t *slot_of; /* by row: its place among the rows touched, the attack's own first */
    int32_t slot_count;
    mpz_t *residues, *whole; /* by column of the attack */
    mpq_t *sums;             /* by slot */
    Arena memory;
} Work;

static void work_free(Work *w) {
    for (int32_t i = 0; w->sums && i < w->attack->columns.count; i++)
        mpz_clears(w->residues[i], w->whole[i], NULL);
    for (int32_t i = 0; w->sums && i < w->slot_count; i++)
        mpq_clear(w->sums[i]);
    arena_free(&w->memory);
}

static Status select_block(Work *w) {
    const Pattern *p = w->matrix->pattern;
    const Attack *attack = w->attack;
    bool *rows = ARENA_ZEROED(&w->memory, bool, p->m),
         *columns = ARENA_ZEROED(&w->memory, bool, p->n);
    w->slot_of = arena_filled(&w->memory, p->m, NONE);
    if (w->memory.failed)
        return OUT_OF_MEMORY(w->ctx);
    for (int32_t i = 0; i < attack->rows.count; i++)
        w->slot_of[attack->rows.at[i]] = w->slot_count++;
    for (int32_t i = 0; i < attack->columns.count; i++) {
        int32_t column = attack->columns.at[i];
        columns[column] = true;
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++)
            if (w->slot_of[p->by_column.index[k]] == NONE) {
                w->slot_of[p->by_column.index[k]] = w->slot_count++;
                rows[p->by_column.index[k]] = true;
            }
    }
    w->spared = (Selection){rows, columns};
    return SPC_OK;
}

/* Leaves *x NULL when the time or the memory is not enough. */
static Status solve_once(Work *w, Field *field, Scalar **x) {
    AUTO(system_free) System system = {0};
    AUTO(tableau_free) Tableau tableau = {0};
    *field = w->matrix->field;
    if (field_is_modular(field))
        *field = field_modular(field->in_doubt);
    Selection spared = {w->spared.rows, w->spared.columns, field};
    TRY(system_build(w->ctx, w->matrix, spared, &system));
    TRY(tableau_init(w->ctx, &tableau, &system, false));
    bool done = eliminate(w->ctx, &tableau, NULL, w->deadline);
    return !done || (*x = unseen_shift(&tableau, false)) ? SPC_OK : OUT_OF_MEMORY(w->ctx);
}

static Status solve_in_floats(Work *w, bool *is_solved) {
    AUTO_FREE Scalar *x = NULL;
    TRY(solve_once(w, &(Field){0}, &x));
    for (int32_t i = 0; x && i < w->attack->columns.count; i++)
        w->attack->x[i] = x[w->attack->columns.at[i]].real;
    *is_solved = x != NULL;
    return SPC_OK;
}

static Status check_in_floats(Work *w, bool has_x, WitnessCheck *check) {
    const Pattern *p = w->matrix->pattern;
    Attack *attack = w->attack;
    if (!has_x)
        TRY(solve_in_floats(w, &has_x));
    double *sums = ARENA_ZEROED(&w->memory, double, w->slot_count);
    double *noises = ARENA_ZEROED(&w->memory, double, w->slot_count), scale = 0;
    if (!has_x || w->memory.failed)
        return has_x ? OUT_OF_MEMORY(w->ctx) : SPC_OK;
    for (int32_t i = 0; i < attack->columns.count; i++)
        scale = fabs(attack->x[i]) > fabs(scale) ? attack->x[i] : scale;
    for (int32_t i = 0; scale != 0 && i < attack->columns.count; i++) {
        int32_t column = attack->columns.at[i];
        attack->x[i] /= scale;
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++) {
            sums[w->slot_of[p->by_column.index[k]]] += p->value[k] * attack->x[i];
            noises[w->slot_of[p->by_column.index[k]]] +=
                entry_uncertainty(&w->matrix->valuation, p->value[k]) * fabs(attack->x[i]);
        }
    }
    *check = scale != 0 ? WITNESS_EXACT : WITNESS_WRONG;
    for (int32_t slot = 0; slot < w->slot_count; slot++) {
        double noise = noises[slot];
        bool attacked = slot < attack->rows.count, quiet = fabs(sums[slot]) <= noise / 2;
        if (attacked)
            attack->change[slot] = quiet ? 0 : sums[slot];
        if (attacked ? quiet : !(fabs(sums[slot]) <= ROUNDING_MARGIN * noise))
            *check = MAX(*check, attacked ? WITNESS_SMALLER : WITNESS_WRONG);
    }
    return SPC_OK;
}

/* Extends the residues from `modulus` to one more prime, with x scaled to start with 1. */
static void combine(Work *w, const Field *field, const Scalar *x, mpz_t modulus) {
    const Positions *columns = &w->attack->columns;
    int32_t lead = 0;
    while (lead + 1 < columns->count && scalar_is_zero(x[columns->at[lead]]))
        lead++;
    Scalar scale = scalar_invert(field, x[columns->at[lead]]);
    Scalar step = scalar_invert(field, integer_residue(field, modulus));
    for (int32_t i = 0; i < columns->count; i++) {
        Scalar known = integer_residue(field, w->residues[i]);
        Scalar gap =
            scalar_subtract(field, scalar_multiply(field, x[columns->at[i]], scale), known);
        mpz_addmul_ui(
            w->residues[i], modulus,
            residue_multiply(&field->first, scalar_multiply(field, gap, step).residue, 1));
    }
    mpz_mul_ui(modulus, modulus, field->first.prime);
}

/* Multiplies `denominator` by what `residue` times it still needs to be a small whole number. */
static void extend_denominator(mpz_t denominator, const mpz_t residue, const mpz_t modulus,
                               const mpz_t bound) {
    mpz_t r[2], t[2], quotient;
    mpz_inits(r[0], r[1], t[0], t[1], quotient, NULL);
    mpz_set(r[0], modulus);
    mpz_mul(r[1], residue, denominator);
    mpz_mod(r[1], r[1], modulus);
    mpz_set_ui(t[1], 1);
    while (mpz_cmp(r[1], bound) > 0) { /* Euclid's algorithm, stopped half way */
        mpz_fdiv_qr(quotient, r[0], r[0], r[1]);
        mpz_submul(t[0], quotient, t[1]);
        mpz_swap(r[0], r[1]);
        mpz_swap(t[0], t[1]);
    }
    mpz_abs(t[1], t[1]);
    mpz_mul(denominator, denominator, t[1]);
    mpz_clears(r[0], r[1], t[0], t[1], quotient, NULL);
}

/* Finds whole numbers in the residues' proportions, if small enough ones exist. */
static bool reconstruct(Work *w, const mpz_t modulus) {
    mpz_t denominator, bound;
    mpz_init_set_ui(denominator, 1);
    mpz_init(bound);
    mpz_sqrt(bound, modulus);
    mpz_fdiv_q_2exp(bound, bound, 8);
    bool small = true;
    for (int32_t i = 0; small && i < w->attack->columns.count; i++) {
        extend_denominator(denominator, w->residues[i], modulus, bound);
        small = mpz_cmp(denominator, bound) <= 0;
    }
    mpz_fdiv_q_2exp(bound, modulus, 1);
    for (int32_t i = 0; small && i < w->attack->columns.count; i++) {
        mpz_mul(w->whole[i], w->residues[i], denominator);
        mpz_mod(w->whole[i], w->whole[i], modulus);
        if (mpz_cmp(w->whole[i], bound) > 0)
            mpz_sub(w->whole[i], w->whole[i], modulus);
    }
    mpz_clears(denominator, bound, NULL);
    return small;
}

/* Whole numbers stay whole while they are small; otherwise the largest becomes 1. */
static void choose_scale(const Work *w, mpq_t scale) {
    mpq_set_ui(scale, 0, 1);
    for (int32_t i = 0; i < w->attack->columns.count; i++)
        if (mpz_cmpabs(w->whole[i], mpq_numref(scale)) > 0)
            mpq_set_z(scale, w->whole[i]);
    if (mpz_cmpabs_d(mpq_numref(scale), LARGEST_WHOLE_X) <= 0)
        mpq_set_si(scale, mpq_sgn(scale), 1);
}

static WitnessCheck multiply_out(Work *w) {
    const Adjacency *columns = &w->matrix->pattern->by_column;
    Attack *attack = w->attack;
    mpq_t scale, x, term;
    mpq_inits(scale, x, term, NULL);
    choose_scale(w, scale);
    WitnessCheck check = mpq_sgn(scale) != 0 ? WITNESS_EXACT : WITNESS_WRONG;
    for (int32_t slot = 0; slot < w->slot_count; slot++)
        mpq_set_ui(w->sums[slot], 0, 1);
    for (int32_t i = 0; check == WITNESS_EXACT && i < attack->columns.count; i++) {
        int32_t column = attack->columns.at[i];
        mpq_set_z(x, w->whole[i]);
        mpq_div(x, x, scale);
        attack->x[i] = rational_to_double(x);
        for (int32_t k = columns->start[column]; k < columns->start[column + 1]; k++) {
            matrix_rational(w->matrix, column, k, term);
            mpq_mul(term, term, x);
            mpq_add(w->sums[w->slot_of[columns->index[k]]], w->sums[w->slot_of[columns->index[k]]],
                    term);
        }
    }
    for (int32_t slot = 0; slot < w->slot_count; slot++) {
        bool attacked = slot < attack->rows.count;
        if (attacked)
            attack->change[slot] = rational_to_double(w->sums[slot]);
        if (attacked == (mpq_sgn(w->sums[slot]) == 0))
            check = MAX(check, attacked ? WITNESS_SMALLER : WITNESS_WRONG);
    }
    mpq_clears(scale, x, term, NULL);
    return check;
}

static Status add_primes(Work *w, mpz_t modulus, WitnessCheck *check) {
    for (int primes = 1, next_try = 1, wrong = 0; wrong < 3; primes++) {
        AUTO_FREE Scalar *x = NULL;
        Field field;
        TRY(solve_once(w, &field, &x));
        *check = WITNESS_TOO_LARGE;
        if (!x || (primes > 1 && clock_seconds() > w->deadline))
            return SPC_OK;
        combine(w, &field, x, modulus);
        if (primes < next_try)
            continue;
        next_try += 1 + next_try / 2;
        if (reconstruct(w, modulus)) {
            *check = multiply_out(w);
            if (*check != WITNESS_WRONG)
                return SPC_OK;
        }
        wrong += *check == WITNESS_WRONG;
    }
    return SPC_OK;
}

static Status solve_in_rationals(Work *w, WitnessCheck *check) {
    int32_t count = w->attack->columns.count;
    w->residues = ARENA_ARRAY(&w->memory, mpz_t, count);
    w->whole = ARENA_ARRAY(&w->memory, mpz_t, count);
    w->sums = w->memory.failed ? NULL : ARENA_ARRAY(&w->memory, mpq_t, w->slot_count);
    if (!w->sums)
        return OUT_OF_MEMORY(w->ctx);
    for (int32_t i = 0; i < count; i++)
        mpz_inits(w->residues[i], w->whole[i], NULL);
    for (int32_t slot = 0; slot < w->slot_count; slot++)
        mpq_init(w->sums[slot]);
    mpz_t modulus;
    mpz_init_set_ui(modulus, 1);
    Status status = add_primes(w, modulus, check);
    mpz_clear(modulus);
    return status;
}

Status witness_compute(Context *ctx, const Matrix *matrix, double deadline, Attack *attack,
                       WitnessCheck *check) {
    AUTO(work_free) Work w = {ctx, matrix, deadline, attack};
    *check = WITNESS_TOO_LARGE;
    bool has_x = attack->x != NULL;
    if (!has_x)
        attack->x = mem_zeroed((size_t)attack->columns.count, sizeof *attack->x);
    attack->change = mem_zeroed((size_t)attack->rows.count, sizeof *attack->change);
    if (!attack->x || !attack->change)
        return OUT_OF_MEMORY(ctx);
    TRY(select_block(&w));
    TRY(matrix->valuation.arithmetic == FLOATING ? check_in_floats(&w, has_x, check)
                                                 : solve_in_rationals(&w, check));
    if (*check >= WITNESS_WRONG) {
        free(TAKE(attack->x));
        free(TAKE(attack->change));
    }
    return SPC_OK;
}
