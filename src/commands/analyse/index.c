#include <inttypes.h>

#include "analysis/indices.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/attack_columns.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "core/parallel.h"
#include "core/text.h"
#include "io/table/asset_list.h"
#include "result/lists.h"
#include "result/plain.h"

enum { HISTOGRAM_BARS = 10, BAR_CELLS = 40 };

typedef struct {
    Axis axis;
    int32_t count;
    const Bounds *indices;
    const int32_t *order;
    int32_t listed;    /* the start of the order that is below any limit */
    int32_t shown;     /* the start of that which is in the table */
    int32_t open;      /* of those shown */
    bool hides_weaker; /* a line that is not shown may be weaker than one that is */
    Labels *assets;    /* the labels of the lines, where those are assets */
} Ranking;

typedef enum { INDEX_COLUMN, STATUS_COLUMN, LOWER_COLUMN, UPPER_COLUMN } RankingColumn;

static Bounds ranked(const Ranking *ranking, int64_t place) {
    return ranking->indices[ranking->order[place]];
}

static Value ranking_item(const List *list, int64_t i, Item *storage) {
    (void)storage;
    Bounds bounds = ranked(list->data, i);
    switch ((RankingColumn)list->number) {
    case INDEX_COLUMN: return proved_value(bounds);
    case STATUS_COLUMN: return STATIC_TEXT(certainty_name(bounds_certainty(bounds)));
    case LOWER_COLUMN: return size_value(bounds.lower);
    default: return size_value(bounds.upper);
    }
}

static const char *key_of(const Ranking *ranking) {
    return ranking->assets ? "asset" : axis_noun(ranking->axis);
}

static const char *noun_of(const Ranking *ranking) {
    if (ranking->assets)
        return "asset";
    return ranking->axis == ROWS ? "sensor" : "state";
}

static Record *put_ranking(Call *call, const Ranking *ranking) {
    static const char *const keys[] = {"index", "status", "lower", "upper"};
    Result *result = &call->result;
    int32_t shown = ranking->shown;
    Record *table = put_table(call->record, "table", NULL);
    Value lines = computed_list(result, positions_view(ranking->order, shown));
    put(table, key_of(ranking), lines);
    put(table, "label",
        label_list(result, ranking->assets ? ranking->assets : call->pattern->labels[ranking->axis],
                   lines));
    for (int column = INDEX_COLUMN; column <= UPPER_COLUMN; column++)
        put(table, keys[column],
            computed_list(result, (List){shown, ranking_item, ranking, NULL, column}));
    const Pattern *p = hold_pattern(call, call->pattern);
    if (!p)
        return NULL;
    if (ranking->axis == ROWS && pattern_has(p, FACT_TAG))
        put(table, "tag", naming_list(call, pattern_tags(p), lines));
    if (ranking->axis == ROWS && pattern_has(p, FACT_DEVICE))
        put(table, "device", naming_list(call, pattern_devices(p), lines));
    return table;
}

/* How many lines to show, and how many of those are not proved. With --below, one whose bounds lie
 * on both sides is shown as not proved. */
static void choose_lines(const Context *ctx, const IndexRequest *request, Ranking *ranking,
                         int32_t *order) {
    int32_t kept = request->below == 0 ? ranking->count : 0;
    for (int32_t i = kept; i < ranking->count; i++)
        if (ranking->indices[order[i]].lower < request->below)
            order[kept++] = order[i];
    ranking->listed = kept;
    ranking->shown = (int32_t)MIN(request->top, kept);
    for (int32_t i = 0; i < ranking->shown; i++)
        ranking->open += bounds_certainty(ranked(ranking, i)) == BOUNDED;
    int32_t strongest = ranking->shown > 0 ? ranked(ranking, ranking->shown - 1).upper : 0;
    bool hides_weaker = false;
#pragma omp parallel for num_threads(threads_for(ctx, kept)) reduction(| : hides_weaker)
    for (int32_t i = ranking->shown; i < kept; i++)
        hides_weaker |= ranked(ranking, i).lower < strongest;
    ranking->hides_weaker = hides_weaker;
}

static Status run_index(Call *call) {
    Question question;
    TRY(call_question(call, &question));
    IndexRequest request = {arg_given(call, "--states") ? COLUMNS : ROWS,
                            (int32_t)arg_integer(call, "--below", 0), arg_integer(call, "--top", 0),
                            .attacks = (int32_t)arg_integer(call, "--attacks", 0)};
    AUTO(assets_free) Assets assets = {0};
    if (arg_given(call, "--assets")) {
        TRY(assets_read(call->ctx, call->pattern, arg_text(call, "--assets"), &assets));
        request.axis = COLUMNS;
        request.states = &assets.states;
    }
    int32_t count = index_request_count(call->pattern, &request), *order;
    AUTO(indices_free) Indices indices = {0};
    TRY(analyse_indices(call->ctx, call->pattern, &question, &request, &indices));
    TRY(order_weakest_first(call->ctx, indices.at, count, &order));
    Ranking *ranking = ARENA_ARRAY(&call->result.memory, Ranking, 1);
    const Bounds *bounds = result_hold(&call->result, TAKE(indices.at), free);
    if (!result_hold(&call->result, order, free) || !bounds || !ranking)
        return OUT_OF_MEMORY(call->ctx);
    *ranking = (Ranking){request.axis, count, bounds, order, .assets = assets.labels};
    call->detail = ranking;
    request.top = arg_integer(call, "--top", count);
    choose_lines(call->ctx, &request, ranking, order);
    call->outlives_interrupt = ranking->open > 0 || ranking->hides_weaker;
    put_text(call->record, "status", certainty_name(call->outlives_interrupt ? BOUNDED : PROVED));
    put_integer(call->record, "total", count);
    put_integer(call->record, "bounded", ranking->open);
    if (request.below > 0)
        put_integer(call->record, "below", request.below);
    put_fragility(call, indices.fragility);
    Record *table = put_ranking(call, ranking);
    put_counting(call, &question);
    if (!table || request.attacks == 0)
        return SPC_OK;
    return put_attack_columns(call, table, get_list(table, key_of(ranking)), &indices);
}

typedef struct {
    char name[32];
    int32_t count;
} Bar;

/* The lines whose counts are known: all, unless the search left out the stronger ones. */
static int32_t counted_lines(const Ranking *ranking) {
    for (int32_t place = ranking->shown; place < ranking->listed; place++)
        if (bounds_certainty(ranked(ranking, place)) == BOUNDED)
            return ranking->shown;
    return ranking->listed;
}

/* One bar an index, the last taking all higher ones, then bars for the unproved and the safe. */
static int collect_bars(const Ranking *ranking, Bar bars[HISTOGRAM_BARS + 2]) {
    int used = 0;
    int32_t last = NONE, others[3] = {0}, counted = counted_lines(ranking);
    for (int32_t place = 0; place < counted; place++) {
        Bounds bounds = ranked(ranking, place);
        others[bounds_certainty(bounds)]++;
        if (bounds_certainty(bounds) != PROVED)
            continue;
        if (used == 0 || (bounds.upper != last && used < HISTOGRAM_BARS)) {
            bars[used] = (Bar){.count = 0};
            last = bounds.upper;
            snprintf(bars[used++].name, sizeof bars->name, "%d", last);
        } else if (bounds.upper != last) {
            snprintf(bars[used - 1].name, sizeof bars->name, "%d or more", last);
        }
        bars[used - 1].count++;
    }
    if (others[BOUNDED] > 0)
        bars[used++] = (Bar){"not proved", others[BOUNDED]};
    if (others[IMPOSSIBLE] > 0)
        bars[used++] = (Bar){"no attack", others[IMPOSSIBLE]};
    return used;
}

static void describe_histogram(const Ranking *ranking, Printer *out) {
    Bar bars[HISTOGRAM_BARS + 2];
    int count = collect_bars(ranking, bars), width = 5;
    int32_t tallest = 1;
    for (int i = 0; i < count; i++) {
        tallest = MAX(tallest, bars[i].count);
        width = MAX(width, text_width(bars[i].name));
    }
    print_line(out, "  %*s  %6ss", width, "index", noun_of(ranking));
    for (int i = 0; i < count; i++) {
        print(out, "  %*s  %7d  ", width, bars[i].name, bars[i].count);
        print_bar(out, (double)bars[i].count / tallest, BAR_CELLS);
        print_newline(out);
    }
}

static void describe_heading(const Call *call, Printer *out) {
    const Ranking *ranking = call->detail;
    const Record *r = call->record;
    const char *noun = noun_of(ranking);
    print_style(out, STRONG);
    if (counted_lines(ranking) < ranking->listed)
        print(out, "the %d weakest of %d %ss", ranking->shown, ranking->count, noun);
    else if (has(r, "below"))
        print(out, "index below %" PRId64 ": %d of %d %s%s", get_integer(r, "below"),
              ranking->listed, ranking->count, noun, plural(ranking->count));
    else
        print(out, "index of %d %s%s", ranking->count, noun, plural(ranking->count));
    print_style(out, PLAIN);
    print(out, " (%s, ", model_phrase(r, (char[PHRASE_SIZE]){0}));
    if (ranking->open > 0)
        print_line(out, "%d not proved: the search stopped early)", ranking->open);
    else
        print_line(out, ranking->hides_weaker ? "not proved: others may be weaker)" : "proved)");
}

static void describe_index(const Call *call, Printer *out) {
    const Ranking *ranking = call->detail;
    describe_heading(call, out);
    if (ranking->listed > 0)
        describe_histogram(ranking, out);
    describe_caveats(call, out);
    if (ranking->shown == 0)
        return;
    bool all_exist = ranked(ranking, counted_lines(ranking) - 1).upper != NO_ATTACK;
    bool has_bounds = ranking->open > 0;
    const char *columns[] = {"row",
                             "column",
                             "label",
                             "tag",
                             "device",
                             "index",
                             "row_labels",
                             all_exist && !has_bounds ? NULL : "status",
                             has_bounds ? "lower" : NULL,
                             "upper",
                             NULL};
    print_newline(out);
    print_table(out, get_table(call->record, "table"), columns);
}

const Command INDEX_COMMAND = {
    .name = "index",
    .group = "Analyse further",
    .summary = "The security index of every sensor or state",
    .details = "A sensor's index is the size of the smallest attack that falsifies it, and a "
               "state's that of the smallest attack that shifts it. The weakest come first.",
    .example = "index --top 5",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER, {"--states", ARG_FLAG, .help = "of the states, not the sensors"},
        ASSETS_PARAMETER,
        {"--top", ARG_INTEGER, "K", "only the K weakest; it stops once they are proved",
         .high = 1e18},
        {"--below", ARG_INTEGER, "K", "only those whose index is below K", .low = 1,
         .high = DIMENSION_LIMIT},
        {"--attacks", ARG_INTEGER, "K", "give each of the K weakest its smallest attack", .low = 1,
         .high = DIMENSION_LIMIT},
        MODEL_PARAMETERS),
    .run = run_index,
    .describe = describe_index,
};
