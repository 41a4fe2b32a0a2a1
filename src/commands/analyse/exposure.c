#include <inttypes.h>

#include "analysis/exposure_words.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "io/table/asset_list.h"
#include "result/lists.h"
#include "result/plain.h"

/* What the text needs beyond the record. */
typedef struct {
    char worst[SENTENCE_SIZE], worst_bounded[SENTENCE_SIZE];
    int32_t open;
} Sentences;

static bool is_proved(const Exposure *e) {
    return e->lower == e->upper;
}

/* The names of the sensors or devices. `devices` spares finding them again for each line. */
static Status name_attack(Call *call, Counting by, const Devices *devices, const Exposure *e,
                          Value *names) {
    AUTO(positions_free) Positions leaders = {0};
    for (int32_t i = 0; i < e->rows.count; i++)
        TRY(positions_add(call->ctx, &leaders,
                          devices->first_row.at[devices->of_row[e->rows.at[i]]]));
    positions_sort(&leaders);
    *names = e->has_attack ? device_list(call, call->pattern, by, &leaders) : NULL_VALUE;
    return SPC_OK;
}

static Status put_ranking(Call *call, Counting by, const Assets *assets, const Exposures *all) {
    AUTO(devices_free) Devices devices = {0};
    TRY(devices_find(call->ctx, call->pattern, by, &devices));
    Record *table = put_table(call->record, "table",
                              (const char *[]){"label", "exposure", "unbounded", "noise", "attack",
                                               "status", "lower", "upper", NULL});
    int64_t left = arg_integer(call, "--top", all->count);
    for (int32_t i = 0; i < all->count && left > 0; i++) {
        const Exposure *e = &all->at[all->order[i]];
        Value attack;
        if (e->upper <= arg_real(call, "--above", -1))
            continue;
        left--;
        TRY(name_attack(call, by, &devices, e, &attack));
        TABLE_ROW(table, asset_label(call, assets, all->order[i]),
                  is_proved(e) ? finite_value(e->lower) : NULL_VALUE, FLAG_VALUE(isinf(e->lower)),
                  finite_value(e->noise), attack,
                  STATIC_TEXT(certainty_name(is_proved(e) ? PROVED : BOUNDED)),
                  finite_value(e->lower), finite_value(e->upper));
    }
    return SPC_OK;
}

/* `asset` is NONE if every one is unbounded, or none was weighed. */
static void put_attack(Call *call, const Assets *assets, const Exposures *all, int32_t asset) {
    Record *r = call->record;
    const Exposure *e = asset == NONE ? &(Exposure){0} : &all->at[asset];
    put(r, "bounded_asset", asset == NONE ? NULL_VALUE : asset_label(call, assets, asset));
    put_lines(r, "rows", "row_labels", call->pattern->labels[ROWS], &e->rows);
    put(r, "change", real_list(&call->result, e->changes, e->rows.count));
    put(r, "shift", asset == NONE ? NULL_VALUE : REAL_VALUE(exposure_shift(e)));
    if (asset != NONE && *asset_unit(call->pattern, assets->states.at[asset]))
        put_text(r, "unit", asset_unit(call->pattern, assets->states.at[asset]));
}

static void put_summary(Call *call, Counting by, const Assets *assets, const Exposures *all,
                        Sentences *words) {
    Record *r = call->record;
    const Exposure *worst = &all->at[*all->order];
    int32_t unbounded = 0, bounded = NONE;
    for (int32_t i = all->count - 1; i >= 0; i--) {
        const Exposure *e = &all->at[all->order[i]];
        unbounded += isinf(e->lower) != 0;
        words->open += !is_proved(e);
        bounded = e->changes ? all->order[i] : bounded;
    }
    bool is_known = words->open == 0;
    call->outlives_interrupt = !is_known;
    put_text(r, "status", certainty_name(is_known ? PROVED : BOUNDED));
    put(r, "exposure", is_known ? finite_value(worst->lower) : NULL_VALUE);
    put(r, "asset", asset_label(call, assets, *all->order));
    put(r, "lower", finite_value(worst->lower));
    put(r, "upper", is_known ? finite_value(worst->upper) : NULL_VALUE);
    put_integer(r, "unbounded", unbounded);
    put_integer(r, "total", all->count);
    put_attack(call, assets, all, bounded);
    if (unbounded > 0)
        exposure_sentence(call->pattern, by, assets, all, *all->order, words->worst);
    if (bounded != NONE)
        exposure_sentence(call->pattern, by, assets, all, bounded, words->worst_bounded);
}

static Status run_exposure(Call *call) {
    const Pattern *p = call->pattern;
    AUTO(assets_free) Assets assets = {0};
    AUTO(exposures_free) Exposures all = {0};
    Sentences *words = ARENA_ZEROED(&call->result.memory, Sentences, 1);
    Question question;
    if (!words)
        return OUT_OF_MEMORY(call->ctx);
    TRY(require_real_values(call->ctx, p, "exposure"));
    TRY(call_question(call, &question));
    TRY(assets_read(call->ctx, p, arg_text(call, "--assets"), &assets));
    ExposureRequest request = {(int32_t)arg_integer(call, "--attacked", 1),
                               arg_real(call, "--threshold", DEFAULT_THRESHOLD),
                               arg_real(call, "--sigma", DEFAULT_SIGMA), &assets};
    TRY(analyse_exposure(call->ctx, p, &question, &request, &all));
    put_summary(call, question.by, &assets, &all, words);
    put_integer(call->record, "attacked", request.attacked);
    put(call->record, "threshold", REAL_VALUE(request.threshold));
    put_integer(call->record, "assumed", count_assumed_sigmas(p));
    put_fragility(call, all.fragility);
    TRY(put_ranking(call, question.by, &assets, &all));
    put_counting(call, &question);
    call->detail = words;
    return SPC_OK;
}

static void describe_verdict(const Call *call, Printer *out) {
    const Record *r = call->record;
    const Sentences *words = call->detail;
    int64_t attacked = get_integer(r, "attacked"), unbounded = get_integer(r, "unbounded");
    char amount[PHRASE_SIZE];
    print_style(out, STRONG);
    print(out, "exposure to %" PRId64 " %s: ", attacked, counted_noun(r, attacked));
    if (unbounded > 0)
        print(out, "unbounded for %" PRId64 " of %" PRId64, unbounded, get_integer(r, "total"));
    else
        print(out, "%s%s", words->open > 0 ? "at least " : "",
              amount_phrase(get(r, "lower").real, get_text(r, "unit"), amount));
    print_style(out, PLAIN);
    print_line(out, " (%s, %s)", model_phrase(r, amount),
               words->open > 0 ? "not proved" : "proved");
    if (words->open > 0)
        print_wrapped(out, 2,
                      "%d asset%s may be worse than shown, without any known limit. Try a longer "
                      "--time-limit or a smaller --attacked.",
                      words->open, plural(words->open));
    if (*words->worst)
        print_wrapped(out, 2, "%s.", words->worst);
    if (*words->worst_bounded)
        print_wrapped(out, 2, "%s%s.", unbounded > 0 ? "Of the others, " : "",
                      words->worst_bounded);
}

static void describe_attack(const Call *call, Printer *out) {
    const Record *r = call->record;
    char amount[PHRASE_SIZE];
    if (get_list(r, "rows")->count == 0)
        return;
    describe_vector(r, out, "Add to the readings", "row_labels", "change");
    print_wrapped(out, 2, "That moves the estimate by %s, and raises the chi-square by %.4g.",
                  amount_phrase(get(r, "shift").real, get_text(r, "unit"), amount),
                  pow(get(r, "threshold").real, 2));
}

static void describe_exposure(const Call *call, Printer *out) {
    const Record *r = call->record, *table = get_table(r, "table");
    bool is_open = ((const Sentences *)call->detail)->open > 0;
    describe_verdict(call, out);
    describe_attack(call, out);
    describe_sigmas(call, call->pattern, out);
    describe_caveats(call, out);
    if (table_length(table) == 0)
        return;
    print_newline(out);
    print_table(out, table,
                (const char *[]){"label", "exposure", "noise", "attack", is_open ? "lower" : "",
                                 get_integer(r, "unbounded") > 0 ? "unbounded" : "", NULL});
}

const Command EXPOSURE_COMMAND = {
    .name = "exposure",
    .group = "Analyse further",
    .summary = "How much an attacker can hide in the noise",
    .details =
        "For each line of a grid, or else each state: how far K corrupted sensors can shift its "
        "estimate while the others stay within Z sigmas in all. The worst come first.",
    .example = "exposure --attacked 2 --top 5",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"--attacked", ARG_INTEGER, "K", "how many are corrupted; 1 by default", .high = 1000},
        NOISE_PARAMETERS, ASSETS_PARAMETER,
        {"--top", ARG_INTEGER, "N", "list only the N worst", .high = 1e18},
        {"--above", ARG_REAL, "L", "list only those that may exceed L", .high = 1e300},
        VALUE_PARAMETERS),
    .run = run_exposure,
    .describe = describe_exposure,
};
