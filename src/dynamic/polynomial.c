#include "dynamic/polynomial.h"

#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include "config.h"
#include "core/library.h"

#define FLINT_SYMBOLS(X)                                                                           \
    X(nmod_mat_init)                                                                               \
    X(nmod_mat_clear)                                                                              \
    X(nmod_mat_charpoly)                                                                           \
    X(nmod_poly_init)                                                                              \
    X(nmod_poly_clear) X(nmod_poly_factor_init) X(nmod_poly_factor) X(nmod_poly_factor_clear)

static _Thread_local struct { FLINT_SYMBOLS(LIBRARY_POINTER) } flint;

/* FLINT ends the process when memory runs out. It needs a few copies of the matrix. */
enum { COPIES_NEEDED = 4 };

static void find_factors(const Modulus *m, const Probes *a, nmod_poly_factor_t found) {
    nmod_mat_t matrix;
    nmod_poly_t polynomial;
    flint.nmod_mat_init(matrix, a->count, a->count, m->prime);
    flint.nmod_poly_init(polynomial, m->prime);
    for (int32_t row = 0; row < a->count; row++)
        for (int32_t k = a->lines.start[row]; k < a->lines.start[row + 1]; k++)
            nmod_mat_entry(matrix, row, a->lines.index[k]) = residue_reduce(m, a->value[k].residue);
    flint.nmod_mat_charpoly(polynomial, matrix);
    flint.nmod_mat_clear(matrix);
    flint.nmod_poly_factor(found, polynomial);
    flint.nmod_poly_clear(polynomial);
}

Status factor_characteristic(Context *ctx, const Modulus *m, const Probes *a, Arena *memory,
                             Factor **factors, int32_t *count) {
    static const char *const symbols[] = {FLINT_SYMBOLS(LIBRARY_NAME) NULL};
    TRY(library_load(ctx, &(Library){"FLINT", FLINT_SONAME, symbols, "a dynamic system"}, &flint));
    *factors = ARENA_ARRAY(memory, Factor, a->count);
    Residue *room = ARENA_ARRAY(memory, Residue, a->count);
    if (memory->failed ||
        !mem_fits(COPIES_NEEDED * (size_t)a->count * (size_t)a->count * sizeof *room))
        return OUT_OF_MEMORY(ctx);
    nmod_poly_factor_t found;
    flint.nmod_poly_factor_init(found);
    find_factors(m, a, found);
    for (*count = 0; *count < found->num; ++*count) {
        const nmod_poly_struct *factor = &found->p[*count];
        (*factors)[*count] =
            (Factor){(int32_t)factor->length - 1, (int32_t)found->exp[*count], room};
        for (slong i = 0; i + 1 < factor->length; i++)
            *room++ = residue_of(m, factor->coeffs[i]);
    }
    flint.nmod_poly_factor_clear(found);
    return SPC_OK;
}
