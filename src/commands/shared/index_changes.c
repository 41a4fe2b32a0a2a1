#include "commands/shared/index_changes.h"

#include <inttypes.h>

#include "analysis/indices.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/model_options.h"
#include "core/text.h"
#include "result/phrases.h"

/* In the order of the table, which has the bad news first. */
typedef enum { WORSENED, UNSETTLED, WENT, IMPROVED, CAME, UNCHANGED } IndexChange;
static const char *const CHANGE_NAMES[] = {"worsened", "unsettled", "removed", "improved", "added"};

typedef struct {
    int32_t rows[2]; /* before and after; NONE where it is not there */
    IndexChange change;
} SensorPair;

static IndexChange compare_bounds(Bounds before, Bounds after) {
    if (after.upper < before.lower)
        return WORSENED;
    if (after.lower > before.upper)
        return IMPROVED;
    return before.lower == before.upper && after.lower == after.upper ? UNCHANGED : UNSETTLED;
}

/* Returns their number. */
static int32_t pair_sensors(const Call *call, const Indices indices[2], SensorPair *pairs) {
    int32_t count = 0;
    for (int side = 0; side < 2; side++)
        for (int32_t row = 0; row < call->patterns[side]->m; row++) {
            const char *label =
                labels_get(call->patterns[side]->labels[ROWS], row, &(LabelBuffer){0});
            int32_t other = labels_find(call->patterns[!side]->labels[ROWS], label);
            if (side == 0)
                pairs[count++] = (SensorPair){
                    {row, other},
                    other == NONE ? WENT
                                  : compare_bounds(indices[0].at[row], indices[1].at[other])};
            else if (other == NONE)
                pairs[count++] = (SensorPair){{NONE, row}, CAME};
        }
    return count;
}

/* Says whether both indices are proved. */
static bool put_pair(Call *call, Record *table, const Indices indices[2], SensorPair pair) {
    Bounds sizes[2];
    for (int side = 0; side < 2; side++)
        sizes[side] = pair.rows[side] == NONE ? (Bounds){NO_ATTACK, NO_ATTACK}
                                              : indices[side].at[pair.rows[side]];
    int named = pair.rows[0] == NONE;
    bool is_proved = bounds_certainty(sizes[0]) != BOUNDED && bounds_certainty(sizes[1]) != BOUNDED;
    const char *label =
        labels_get(call->patterns[named]->labels[ROWS], pair.rows[named], &(LabelBuffer){0});
    TABLE_ROW(table, text_value(&call->result, label), proved_value(sizes[0]),
              proved_value(sizes[1]), STATIC_TEXT(CHANGE_NAMES[pair.change]),
              STATIC_TEXT(certainty_name(is_proved ? PROVED : BOUNDED)), size_value(sizes[0].lower),
              size_value(sizes[0].upper), size_value(sizes[1].lower), size_value(sizes[1].upper));
    return is_proved;
}

static Status put_table_of_changes(Call *call, const Indices indices[2]) {
    AUTO_FREE SensorPair *pairs =
        mem_alloc((size_t)call->patterns[0]->m + (size_t)call->patterns[1]->m, sizeof *pairs);
    if (!pairs)
        return OUT_OF_MEMORY(call->ctx);
    int32_t count = pair_sensors(call, indices, pairs), counts[UNCHANGED] = {0}, open = 0;
    Record *table =
        put_table(call->record, "table",
                  (const char *[]){"label", "before", "after", "change", "status", "before_lower",
                                   "before_upper", "after_lower", "after_upper", NULL});
    for (IndexChange change = WORSENED; change < UNCHANGED; change++)
        for (int32_t i = 0; i < count; i++)
            if (pairs[i].change == change) {
                open += !put_pair(call, table, indices, pairs[i]);
                counts[change]++;
            }
    put_integer(call->record, "improved", counts[IMPROVED]);
    put_integer(call->record, "worsened", counts[WORSENED]);
    put_integer(call->record, "unsettled", counts[UNSETTLED]);
    put_text(call->record, "status", certainty_name(open > 0 ? BOUNDED : PROVED));
    call->outlives_interrupt |= open > 0;
    return SPC_OK;
}

Status put_index_changes(Call *call, double share) {
    AUTO(indices_free) Indices before = {0};
    AUTO(indices_free) Indices after = {0};
    for (int side = 0; side < 2; side++) {
        Question question;
        Indices *indices = side == 0 ? &before : &after;
        TRY(question_for(call, call->patterns[side], share, &question));
        TRY(analyse_indices(call->ctx, call->patterns[side], &question, &(IndexRequest){ROWS},
                            indices));
        put_fragility(call, indices->fragility);
    }
    return put_table_of_changes(call, (Indices[]){before, after});
}

void describe_index_changes(const Record *r, Printer *out) {
    const Record *table = get_table(r, "table");
    int64_t open = get_integer(r, "unsettled");
    print_line(out, "  The index improved for %" PRId64 " sensor%s, and worsened for %" PRId64 ".",
               get_integer(r, "improved"), plural(get_integer(r, "improved")),
               get_integer(r, "worsened"));
    if (open > 0)
        print_wrapped(out, 2, "For %" PRId64 " more it is not known; try a longer --time-limit.",
                      open);
    if (table_length(table) == 0)
        return;
    print_newline(out);
    print_table(out, table,
                (const char *[]){"label", "before", "after", "change",
                                 is_unproved(r) ? "status" : NULL, NULL});
}
