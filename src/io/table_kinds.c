#include "io/table_kinds.h"

#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "io/matrix/tables/pair_columns.h"
#include "io/matrix/tables/pair_list.h"
#include "io/matrix/tables/table_read.h"
#include "io/matrix/tables/triplet_judge.h"
#include "io/matrix/tables/triplet_list.h"
#include "io/matrix/typed/bit_rows.h"
#include "io/network/meters.h"
#include "io/network/stream_columns.h"
#include "io/network/stream_judge.h"
#include "io/network/stream_list.h"
#include "io/table/column_moves.h"
#include "io/table/costs.h"
#include "io/table/dialect.h"
#include "io/table/sigmas.h"
#include "io/table/times.h"
#include "io/table/units_row.h"
#include "io/table/workbook.h"

typedef enum { STREAMS, PAIRS, BITS, TRIPLETS, MATRIX, KIND_COUNT } TableKind;

static const struct {
    const char *format, *noun;
    Status (*judge)(Context *ctx, const Cells *cells, const ReadOptions *options, Verdict *verdict);
    Status (*read)(Context *ctx, Cells *cells, const ReadOptions *options, Reading *reading);
} KINDS[KIND_COUNT] = {
    [STREAMS] = {"streams", "a stream list (stream, from, to)", stream_list_judge,
                 stream_list_from_cells},
    [PAIRS] = {"pairs", "a sensor and a state on each line", pairs_judge, pairs_from_cells},
    [BITS] = {"bits", "rows with one digit for each state", bit_rows_judge, bit_rows_from_cells},
    [TRIPLETS] = {"triplets", "triplets (row, column, value)", triplets_judge, triplets_from_cells},
    [MATRIX] = {"table", "a matrix", NULL, table_from_cells},
};

enum { PHRASE_SIZE = 256 };

/* Some kinds, worded as "A, B or C", and the options that choose them. */
typedef struct {
    int count;
    char nouns[PHRASE_SIZE], options[PHRASE_SIZE];
} KindChoices;

/* KIND_COUNT if none is named. An option that only one kind has names it too. */
static TableKind named_kind(const ReadOptions *options) {
    for (TableKind kind = 0; options->format && kind < MATRIX; kind++)
        if (strcasecmp(options->format, KINDS[kind].format) == 0)
            return kind;
    if (options->format && strcasecmp(options->format, "xlsx") != 0)
        return MATRIX;
    return options->from_zero != UNDECIDED ? TRIPLETS
           : options->labels != UNDECIDED  ? MATRIX
                                           : KIND_COUNT;
}

static void append(char phrase[PHRASE_SIZE], const char *joint, const char *prefix,
                   const char *text) {
    size_t used = strlen(phrase);
    snprintf(phrase + used, PHRASE_SIZE - used, "%s%s%s", used ? joint : "", prefix, text);
}

static KindChoices list_choices(const Verdict verdicts[KIND_COUNT]) {
    KindChoices choices = {0};
    int left = 0;
    for (TableKind kind = 0; kind < KIND_COUNT; kind++)
        left += verdicts[kind] != RULED_OUT;
    for (TableKind kind = 0; kind < KIND_COUNT; kind++) {
        if (verdicts[kind] == RULED_OUT)
            continue;
        const char *joint = --left > 0 ? ", " : " or ";
        append(choices.nouns, joint, "", KINDS[kind].noun);
        append(choices.options, joint, "--format ", KINDS[kind].format);
        choices.count++;
    }
    return choices;
}

/* Not for lists of streams or pairs, whose cells are all text. */
static void prepare_for_numbers(Cells *cells, const ReadOptions *options) {
    if (options->header != NO)
        units_rows_remove(cells);
}

/* The first kind that is established wins, unless one before it is unsettled. */
static Status judge_kinds(Context *ctx, Cells *cells, const ReadOptions *options,
                          Verdict verdicts[KIND_COUNT], TableKind *chosen) {
    bool is_unsettled = false;
    for (TableKind kind = 0; kind < MATRIX; kind++) {
        TRY(KINDS[kind].judge(ctx, cells, options, &verdicts[kind]));
        if (verdicts[kind] == ESTABLISHED && !is_unsettled) {
            verdicts[kind] = RULED_OUT;
            *chosen = kind;
            return SPC_OK;
        }
        is_unsettled |= verdicts[kind] == UNSETTLED;
        if (kind == PAIRS)
            prepare_for_numbers(cells, options);
    }
    *chosen = MATRIX;
    if (!is_unsettled)
        return SPC_OK;
    verdicts[MATRIX] = UNSETTLED;
    KindChoices choices = list_choices(verdicts);
    return FAIL_IN_ROW(ctx, cells, 0, "this could be %s; say %s", choices.nouns, choices.options);
}

static bool triplets_have_names(const Cells *cells, const ReadOptions *options) {
    PairColumns columns;
    pair_columns_find(cells, options, &columns);
    return columns.at[PAIR_STATE] != NO_COLUMN;
}

/* Process simulators print a stream in each column. */
static Status turn_streams_upright(Context *ctx, Cells *cells, const ReadOptions *options,
                                   Reading *reading) {
    if (!streams_run_across(cells))
        return SPC_OK;
    if (!options->transpose)
        return FAIL_AT_LINE(ctx, cells->input, 0,
                            "this looks like a list with a stream in each column; say --transpose "
                            "if it is, or else --format table");
    reading->is_transposed = true;
    context_set_aside(ctx, "a stream in each column");
    TRY(cells_require_all_values(ctx, cells));
    return cells_transpose(ctx, cells);
}

static Status read_as_judged(Context *ctx, Cells *cells, const ReadOptions *options,
                             Reading *reading) {
    Verdict verdicts[KIND_COUNT] = {RULED_OUT};
    TableKind kind = named_kind(options);
    if (options->sigma_column)
        TRY(sigma_column_take(ctx, cells, options, reading));
    if (options->ignore)
        TRY(cells_ignore_columns(ctx, cells, options->ignore));
    if (kind == KIND_COUNT && cells_head_meters(cells))
        return FAIL_AT_LINE(ctx, cells->input, 0,
                            "this is a meter file; use 'load CASE --meters FILE'");
    if (kind == KIND_COUNT || kind == STREAMS)
        TRY(turn_streams_upright(ctx, cells, options, reading));
    if (kind == TRIPLETS && triplets_have_names(cells, options))
        kind = PAIRS;
    if (kind == KIND_COUNT)
        TRY(judge_kinds(ctx, cells, options, verdicts, &kind));
    else if (kind > PAIRS)
        prepare_for_numbers(cells, options);
    if (kind != STREAMS) /* which knows the columns that it uses */
        TRY(cells_require_all_values(ctx, cells));
    Status status = KINDS[kind].read(ctx, cells, options, reading);
    ctx->skipped_heading |= cells->title_rows + cells->skipped_rows > 0;
    KindChoices others = list_choices(verdicts);
    if (others.count > 0 && status == SPC_OK)
        context_warn(ctx,
                     "%s is read as %s, but could be %s, and then answers are wrong; %s reads it "
                     "so, and --format %s ends this warning",
                     cells->input->name, KINDS[kind].noun, others.nouns, others.options,
                     KINDS[kind].format);
    if (others.count > 0 && status == SPC_ERROR) {
        char cause[MESSAGE_SIZE];
        memcpy(cause, ctx->error, sizeof cause);
        context_set_error(ctx, "%s; or if the file is %s, say %s", cause, others.nouns,
                          others.options);
    }
    return status;
}

Status table_kinds_read(Context *ctx, Cells *cells, const ReadOptions *options, Reading *reading) {
    bool is_history = named_kind(options) == KIND_COUNT && cells_look_like_history(cells);
    Status status = read_as_judged(ctx, cells, options, reading);
    return is_history ? point_to_estimate(ctx, status, cells->input->name) : status;
}

Likeness delimited_detect(const Input *input) {
    return dialect_is_ours(input->data) ? CERTAIN : POSSIBLE;
}

static void describe_cells(const Cells *cells, Reading *reading) {
    reading->is_table = true;
    if (cells->title_rows > 0)
        reading_describe(reading, "%zu title line%s skipped", cells->title_rows,
                         plural((int64_t)cells->title_rows));
    if (cells->skipped_rows > 0)
        reading_describe(reading, "units on line %lld%s skipped",
                         (long long)cells->first_skipped_line,
                         cells->skipped_rows > 1 ? " and later" : "");
}

Status delimited_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    AUTO(cells_free) Cells cells = {0};
    TRY(cells_read(ctx, input, options->delimiter, &cells));
    TRY(table_kinds_read(ctx, &cells, options, reading));
    reading_describe(reading, "separated by %s%s", delimiter_name(cells.delimiter),
                     cells.decimal == ',' ? " with decimal commas" : "");
    describe_cells(&cells, reading);
    return SPC_OK;
}

static bool could_be_pattern(const Cells *cells) {
    return !cells_head_meters(cells) && !(cells_are_costs(cells) && cells_width(cells, 0) == 2);
}

Status workbook_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    AUTO(cells_free) Cells cells = {0};
    TRY(workbook_cells(ctx, input, (SheetChoice){options->sheet, could_be_pattern},
                       &reading->allowance, &cells));
    reading->is_workbook = true;
    reading_describe(reading, "the sheet %s",
                     cells.input->name + MIN(strlen(input->name), strlen(cells.input->name)));
    TRY(table_kinds_read(ctx, &cells, options, reading));
    describe_cells(&cells, reading);
    return SPC_OK;
}
