/* libFuzzer targets, one for each parser. FUZZ_TARGET chooses; scripts/fuzz runs them. */
#include <stdio.h>
#include <string.h>

#include "analysis/noise_model.h"
#include "commands/shared/builtin.h"
#include "dispatch/completion.h"
#include "dispatch/execute.h"
#include "estimate/estimate.h"
#include "io/examples/flowsheet.h"
#include "io/examples/ieee14.h"
#include "io/examples/plant.h"
#include "io/formats.h"
#include "io/load.h"
#include "io/network/meter_names.h"
#include "io/readings/readings_file.h"
#include "io/stream/archive_files.h"
#include "io/stream/decode.h"
#include "io/table/costs.h"
#include "io/workspace/workspace_file.h"
#include "lua/scripting.h"
#include "result/csv.h"
#include "result/json.h"
#include "result/plain.h"
#include "shell/commands.h"
#include "shell/options.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition)
        abort();
}

static bool same_pattern(const Pattern *a, const Pattern *b) {
    bool same =
        a->m == b->m && a->n == b->n && a->nnz == b->nnz &&
        memcmp(a->by_column.index, b->by_column.index, (size_t)a->nnz * sizeof(int32_t)) == 0 &&
        memcmp(a->by_column.start, b->by_column.start, (size_t)a->n * sizeof(int32_t)) == 0;
    for (int32_t k = 0; same && a->value && k < a->nnz; k++)
        same = b->value && a->value[k] == b->value[k];
    LabelBuffer left, right;
    for (Axis axis = ROWS; same && axis <= COLUMNS; axis++)
        for (int32_t i = 0; i < pattern_count(a, axis); i++) {
            const char *label = labels_get(a->labels[axis], i, &left);
            same &=
                strchr(label, '\r') || strcmp(label, labels_get(b->labels[axis], i, &right)) == 0;
        }
    return same;
}

/* Whatever could be read must come back the same from each format that is written. */
static void check_round_trips(Context *ctx, const Pattern *p) {
    char name[CHOICE_SIZE];
    if ((int64_t)p->m * p->n > 2000 || p->n > 2000 || p->imaginary)
        return;
    for (int i = 0; choice_word("mtx|csv|sensors", i, name); i++) {
        AUTO(input_free) Input written = {mem_text("written")};
        AUTO(pattern_drop) Pattern *again = NULL;
        FILE *file = open_memstream(&written.data, &written.size);
        require(format_named(name)->write(ctx, file, p) == SPC_OK);
        fclose(file);
        require(load_input(ctx, &written, &(ReadOptions){0}, &again) == SPC_OK &&
                same_pattern(p, again));
    }
}

static void fuzz_file(Context *ctx, Input *input, const char *format) {
    AUTO(pattern_drop) Pattern *p = NULL;
    if (load_input(ctx, input, &(ReadOptions){.format = format}, &p) == SPC_OK)
        check_round_trips(ctx, p);
}

static void fuzz_workspace(Context *ctx, Input *input) {
    AUTO(pattern_set_free) PatternSet set = {0};
    if (input_decode(ctx, input, NULL) == SPC_OK)
        (void)workspace_file_read(ctx, input, &set);
}

static const Pattern *bare_grid(Context *ctx) {
    static Pattern *ieee14;
    require(ieee14 || build_ieee14(ctx, &(MeterOptions){"none"}, &ieee14) == SPC_OK);
    return ieee14;
}

static void fuzz_meters(Context *ctx, Input *input) {
    AUTO(grid_drop) Grid *grid = NULL;
    require(grid_copy(ctx, bare_grid(ctx)->grid, false, &grid) == SPC_OK);
    grid->is_reactive = input->size % 4 == 0;
    (void)meter_file_read(ctx, input, NULL, grid);
}

/* The line feed in front keeps the text from being the path of a file. */
static void fuzz_candidates(Context *ctx, Input *input) {
    AUTO(pattern_drop) Pattern *list = NULL;
    AUTO_FREE char *text = NULL;
    require(asprintf(&text, "\n%s", input->data) > 0);
    (void)meter_names_load(ctx, text, NULL, bare_grid(ctx), input->size % 2 == 0, &list);
}

static void fuzz_costs(Context *ctx, Input *input) {
    static Pattern *plant;
    double costs[16];
    require(plant || build_plant(ctx, &(MeterOptions){0}, &plant) == SPC_OK);
    (void)costs_parse(ctx, input, NULL, plant, COLUMNS, costs);
}

/* Whatever is read is also estimated from. */
static void fuzz_readings(Context *ctx, Input *input) {
    static Pattern *patterns[2];
    require(patterns[0] || (build_ieee14(ctx, &(MeterOptions){"all"}, &patterns[0]) == SPC_OK &&
                            build_flowsheet(ctx, &(MeterOptions){0}, &patterns[1]) == SPC_OK));
    const Pattern *p = patterns[input->size % 2];
    AUTO(snapshots_free) Snapshots snapshots = {0};
    AUTO(assets_free) Assets assets = {0};
    AUTO(estimates_free) Estimates estimates = {0};
    EstimateRequest request = {AUTOMATIC_THRESHOLD, DEFAULT_SIGMA, .assets = &assets};
    require(assets_add_all(ctx, p, &assets) == SPC_OK);
    if (readings_parse(ctx, input, &(ReadOptions){0}, p, &snapshots) == SPC_OK)
        (void)estimate_snapshots(ctx, p, &(Question){EXACT, 0.05, AUTOMATIC_TOLERANCE}, &request,
                                 &snapshots, &estimates);
}

/* A zip's checksums stop nearly every change, so here form feeds separate a workbook's parts. */
static void fuzz_sheets(Context *ctx, Input *input) {
    static char names[][32] = {
        "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/t", "xl/s", "xl/1", "xl/2"};
    Input parts[COUNT_OF(names)];
    Members members = {parts};
    for (char *at = input->data; at && members.count < COUNT_OF(names); members.count++) {
        char *part = strsep(&at, "\f");
        parts[members.count] = (Input){names[members.count], part, strlen(part)};
    }
    AUTO(reading_free) Reading reading = {.allowance = 1 << 22};
    AUTO(pattern_drop) Pattern *p = NULL;
    input->members = &members;
    if (format_named("xlsx")->read(ctx, input, &(ReadOptions){0}, &reading) == SPC_OK)
        (void)triplets_to_pattern(ctx, &reading.triplets, false, NULL, &p);
    input->members = NULL;
}

/* Half of the first line is the value of --ignore. */
static void fuzz_ignore(Context *ctx, Input *input) {
    AUTO(pattern_drop) Pattern *p = NULL;
    AUTO_FREE char *list = strndup(input->data, strcspn(input->data, "\n") / 2);
    (void)load_input(ctx, input, &(ReadOptions){.ignore = list}, &p);
}

static void render_everything(Call *call) {
    static FILE *sink;
    sink = sink ? sink : fopen("/dev/null", "w");
    Printer out = {sink, call->ctx, .width = 40, .items = 5};
    render_json(call->ctx, call->record, sink);
    render_csv(call->ctx, call->record, sink);
    if (call->command->describe)
        call->command->describe(call, &out);
    else
        print_record(&out, call->record);
}

static Status refuse(Call *call) {
    return FAIL(call->ctx, "not while fuzzing");
}

/* Commands that touch files or may run long are parsed, but not run. */
static void open_session(Session *session, Signals *signals) {
    static const char unsafe[] = "load|save|source|workspace|random|verify|harden|estimate|"
                                 "simulate|example|set|view|report|run|lua|cd|ls";
    static Command copies[64];
    session_init(session, signals);
    require(shell_add_commands(session) == SPC_OK);
    session->show = render_everything;
    session->ctx.threads = 1;
    require(execute_line(session, "example ieee14; example plant") == SPC_OK);
    for (size_t i = 0; i < session->command_count; i++)
        if (choice_index(unsafe, session->commands[i]->name) >= 0) {
            copies[i] = *session->commands[i];
            copies[i].run = refuse;
            session->commands[i] = &copies[i];
        }
}

static void fuzz_commands(Input *input) {
    Signals signals = {0};
    AUTO(session_free) Session session;
    open_session(&session, &signals);
    AUTO(completion_free) Completion completion = {&session, input->data};
    completion_find(&completion);
    for (char *arrow = strchr(input->data, '>'); arrow; arrow = strchr(arrow, '>'))
        *arrow = '<'; /* so that no file is written */
    (void)execute_text(&session, input, true);
    scripting_close(&session);
}

/* In a shell that has started nothing yet; the first byte chooses its pattern. */
static void fuzz_completion(const Input *input) {
    static const char *const setups[] = {"", "example plant", "example ieee14", "lua"};
    Signals signals = {0};
    AUTO(session_free) Session session;
    session_init(&session, &signals);
    session.show = render_everything;
    require(shell_add_commands(&session) == SPC_OK);
    require(execute_line(&session, setups[(uint8_t)*input->data % COUNT_OF(setups)]) == SPC_OK);
    AUTO(completion_free) Completion completion = {&session, input->data + (input->size > 0)};
    completion_find(&completion);
    require(completion.start <= strlen(completion.line));
    scripting_close(&session);
}

/* Zero bytes separate the arguments. */
static void fuzz_options(Input *input) {
    char name[] = "spcospark-shell", *argv[64] = {name};
    int argc = 1;
    for (char *at = input->data; at < input->data + input->size && argc < 63; at += strlen(at) + 1)
        argv[argc++] = at;
    Signals signals = {0};
    AUTO(session_free) Session session;
    AUTO(options_free) Options options = {0};
    session_init(&session, &signals);
    (void)options_parse(&session, argc, argv, &options);
}

static const char OWN_TARGETS[] =
    "any|workspace|meters|costs|commands|options|sheets|ignore|candidates|completion|readings";

/* The target "list" prints the others: those above, and every format that load tells apart. */
static void list_targets(void) {
    char name[CHOICE_SIZE];
    for (int i = 0; choice_word(OWN_TARGETS, i, name); i++)
        puts(name);
    for (const Format *format = FORMATS; format->names; format++)
        if (format->read)
            puts(choice_word(format->names, 0, name));
    fflush(stdout);
    _Exit(0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *target = getenv("FUZZ_TARGET");
    if (!target)
        target = "any";
    if (strcmp(target, "list") == 0)
        list_targets();
    Context ctx = {.threads = 1};
    AUTO(input_free) Input input = {0};
    require(input_from_memory(&ctx, "fuzz", data, size, &input) == SPC_OK);
    switch (choice_index(OWN_TARGETS, target)) {
    case 0: fuzz_file(&ctx, &input, NULL); break;
    case 1: fuzz_workspace(&ctx, &input); break;
    case 2: fuzz_meters(&ctx, &input); break;
    case 3: fuzz_costs(&ctx, &input); break;
    case 4: fuzz_commands(&input); break;
    case 5: fuzz_options(&input); break;
    case 6: fuzz_sheets(&ctx, &input); break;
    case 7: fuzz_ignore(&ctx, &input); break;
    case 8: fuzz_candidates(&ctx, &input); break;
    case 9: fuzz_completion(&input); break;
    case 10: fuzz_readings(&ctx, &input); break;
    default: fuzz_file(&ctx, &input, target); break;
    }
    return 0;
}
