#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/edit.h"
#include "core/generate.h"
#include "core/number.h"
#include "core/text.h"
#include "harness.h"
#include "oracle.h"

static bool same_entries(const Pattern *p, const Dense *d) {
    bool same = p->m == d->m && p->n == d->n;
    int32_t by_row = 0;
    for (int row = 0; same && row < d->m; row++)
        for (int column = 0; column < d->n; column++) {
            int32_t k = pattern_find(p, row, column);
            same &= (k == NONE ? 0 : (int64_t)p->value[k]) == d->at[row][column];
            same &= k == NONE || p->by_row.index[by_row++] == column;
        }
    return same && by_row == p->nnz;
}

TEST(edits_match_a_dense_copy) {
    FOR_SEEDS(500) {
        Rng rng = {current_seed};
        Dense shape = draw_dense(&rng, 10, 8), d = with_generic_values(&shape, &rng);
        AUTO(pattern_drop) Pattern *p = pattern_of(&d, VALUES_REAL);
        AUTO(changes_free) Changes changes = {0};
        Dense turned = {.m = d.n, .n = d.m};
        for (int row = 0; row < d.m; row++)
            for (int column = 0; column < d.n; column++) {
                int value = rng_below(&rng, 9);
                if (value < 3) {
                    MUST(changes_add(ctx, &changes, (Change){row, column, value != 0, value}));
                    d.at[row][column] = value;
                }
                turned.at[column][row] = d.at[row][column];
            }
        AUTO(pattern_drop) Pattern *changed = NULL;
        AUTO(pattern_drop) Pattern *transposed = NULL;
        AUTO(pattern_drop) Pattern *shorter = NULL;
        MUST(edit_entries(ctx, p, &changes, NULL, &changed));
        EXPECT(same_entries(changed, &d));
        MUST(edit_transpose(ctx, changed, &transposed));
        EXPECT(same_entries(transposed, &turned));
        int32_t gone = rng_below(&rng, d.m);
        MUST(edit_remove(ctx, changed, ROWS, &(Positions){&gone, 1, 1}, &shorter));
        memmove(d.at[gone], d.at[gone + 1], (size_t)(--d.m - gone) * sizeof d.at[0]);
        EXPECT(same_entries(shorter, &d));
    }
}
END_TEST

TEST(default_labels_stay_with_their_rows_and_are_not_reused) {
    AUTO(labels_drop) Labels *all = NULL;
    AUTO(labels_drop) Labels *some = NULL;
    LabelBuffer buffer;
    MUST(labels_new(ctx, 'r', 4, &all));
    MUST(labels_select(ctx, all, (bool[]){true, false, true, false}, 'r', &some));
    MUST(labels_append(ctx, some, NULL));
    ck_assert_str_eq(labels_get(some, 2, &buffer), "r5");
    EXPECT(labels_find(some, "r3") == 1 && labels_find(some, "r2") == NONE);
    MUST(labels_append(ctx, some, "pump"));
    EXPECT(labels_find(some, "r3") == 1 && labels_find(some, "pump") == 3);
    EXPECT(labels_append(ctx, some, "r1") == SPC_ERROR);
    EXPECT(labels_append(ctx, some, "pump") == SPC_ERROR);
}
END_TEST

TEST(numbers_read_as_strtod_does_and_print_without_loss) {
    FOR_SEEDS(50000) {
        Rng rng = {current_seed};
        char text[64], printed[NUMBER_SIZE];
        double drawn = ldexp(rng_unit(&rng) - 0.5, rng_below(&rng, 160) - 80), read;
        snprintf(text, sizeof text, current_seed % 2 ? "%.*e" : "%.*g", rng_below(&rng, 19), drawn);
        EXPECT(parse_real(text, &read) && read == strtod(text, NULL));
        EXPECT(strtod(format_real(drawn, printed), NULL) == drawn);
    }
    double value;
    EXPECT(parse_real("1.5D+02", &value) && value == 150);
    const char *refused[] = {"", ".", "nan", "inf", "1e999", "1e-999", "0x10", "1e", "1 "};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        EXPECT(!parse_real(refused[i], &value));
}
END_TEST

TEST(random_patterns_have_the_shape_asked_for) {
    Rng rng = {7};
    AUTO(pattern_drop) Pattern *even = NULL;
    AUTO(pattern_drop) Pattern *drawn = NULL;
    AUTO(pattern_drop) Pattern *flipped = NULL;
    MUST(generate_random(ctx, &(RandomShape){9, 200, .per_column = 7}, &rng, &even));
    for (int32_t k = 0; k < even->nnz; k++)
        EXPECT(k % 7 == 0 || even->by_column.index[k] > even->by_column.index[k - 1]);
    EXPECT(even->nnz == 1400);
    MUST(generate_random(ctx, &(RandomShape){500, 200, .density = 0.3}, &rng, &drawn));
    EXPECT(abs(drawn->nnz - 30000) < 600); /* four standard deviations */
    MUST(generate_flips(ctx, drawn, 100000, &rng, &flipped));
    EXPECT(flipped->nnz == 100000 - drawn->nnz);
}
END_TEST

TEST(control_characters_and_stray_bytes_are_escaped) {
    const char *cases[][2] = {{"\033", "\\x1b"},
                              {"\xC2\x9B", "\\u009b"},
                              {"\xFF", "\\xff"},
                              {"\xC0\x9B", "\\xc0"},
                              {"\xC3\xA9", "\xC3\xA9"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Glyph glyph;
        text_next_glyph(cases[i][0], &glyph);
        ck_assert_str_eq(glyph.bytes, cases[i][1]);
    }
}
END_TEST
