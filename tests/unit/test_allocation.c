/* Fails each allocation of the library in turn. The linker routes malloc, calloc and realloc
 * through here, and under AddressSanitizer a leak on any of the error paths fails the test too. */
#include <jansson.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "commands/shared/builtin.h"
#include "config.h"
#include "dispatch/execute.h"
#include "harness.h"
#include "result/json.h"
#include "shell/commands.h"

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);

static atomic_long countdown = -1;

static bool must_fail(void) {
    return countdown >= 0 && atomic_fetch_sub(&countdown, 1) == 0;
}

void *__wrap_malloc(size_t size) {
    return must_fail() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return must_fail() ? NULL : __real_realloc(block, size);
}

enum { OUTPUT_SIZE = 1 << 16 };
static char output[OUTPUT_SIZE];
static bool warned;

static void remember(Call *call) {
    long paused = atomic_exchange(&countdown, -1);
    FILE *file = fmemopen(output, sizeof output, "w");
    render_json(call->ctx, call->record, file);
    fclose(file);
    countdown = paused;
}

/* A search may also go on without what it could not compute, if it says so. */
static void remember_warning(void *listener, NoteKind kind, const char *text) {
    (void)listener;
    warned |= kind == NOTE_WARNING && strstr(text, "memory");
}

static Status run_once(const char *setup, const char *command, long failing, bool *reached) {
    Signals signals = {0};
    AUTO(session_free) Session session;
    session_init(&session, &signals);
    MUST(shell_add_commands(&session));
    session.show = remember;
    session.ctx.threads = MAX(ctx->threads, 1);
    session.ctx.takes_all_as_large = ctx->takes_all_as_large;
    session.ctx.on_note = remember_warning;
    warned = false;
    MUST(execute_line(&session, setup));
    size_t patterns = session.workspace.count;
    countdown = failing;
    Status status = execute_line(&session, command);
    *reached = atomic_exchange(&countdown, -1) < 0;
    snprintf(ctx->error, sizeof ctx->error, "%.200s: %.2000s", command, session.ctx.error);
    EXPECT(status == SPC_OK || strstr(command, "workspace") || session.workspace.count == patterns);
    return status;
}

static bool is_text(const json_t *record, const char *key, const char *wanted) {
    const char *text = json_string_value(json_object_get(record, key));
    return text && strcmp(text, wanted) == 0;
}

/* A bound that is null is infinite, or not known. */
static double bound(const json_t *record, const char *key, double if_null) {
    const json_t *value = json_object_get(record, key);
    return json_is_number(value) ? json_number_value(value) : if_null;
}

static const json_t *line_of(const json_t *table, const json_t *like) {
    for (size_t i = 0; i < json_array_size(table); i++)
        if (json_equal(json_object_get(json_array_get(table, i), "label"),
                       json_object_get(like, "label")))
            return json_array_get(table, i);
    return NULL;
}

/* Bounds must enclose those of the whole answer, and equal them where they are called proved. */
static void check_bounds(const json_t *found, const json_t *truth) {
    EXPECT(found && truth);
    double lower = bound(truth, "lower", INFINITY), upper = bound(truth, "upper", INFINITY);
    bool is_bounded = is_text(found, "status", "bounded");
    EXPECT(is_bounded ? bound(found, "lower", 0) <= lower
                      : bound(found, "lower", INFINITY) == lower);
    EXPECT(is_bounded ? bound(found, "upper", INFINITY) >= upper
                      : bound(found, "upper", INFINITY) == upper);
    const json_t *table = json_object_get(found, "table");
    for (size_t i = 0; is_text(found, "command", "index") && i < json_array_size(table); i++)
        check_bounds(json_array_get(table, i),
                     line_of(json_object_get(truth, "table"), json_array_get(table, i)));
}

static void check_lesser_answer(const char *expected) {
    json_t *found = json_loads(output, 0, NULL), *truth = json_loads(expected, 0, NULL);
    /* Only `index` may take another way to its answer, and then numbers its attacks otherwise. */
    EXPECT(warned || is_text(found, "status", "bounded") || is_text(found, "command", "index"));
    check_bounds(found, truth);
    json_decref(found);
    json_decref(truth);
}

/* Either the command says that memory ran out, or it gives its usual answer or true bounds. */
static void fail_each_allocation(const char *setup, const char *command) {
    static char expected[OUTPUT_SIZE];
    bool reached;
    MUST(run_once(setup, command, -1, &reached));
    memcpy(expected, output, sizeof output);
    for (current_seed = 0; reached; current_seed++) {
        Status status = run_once(setup, command, (long)current_seed, &reached);
        if (status != SPC_OK)
            EXPECT(strstr(ctx->error, "memory"));
        else if (strcmp(output, expected) != 0)
            check_lesser_answer(expected);
    }
    EXPECT(current_seed > 3);
}

TEST(generic_analyses_survive_any_failed_allocation) {
    const char *commands[] = {"cospark",
                              "cospark --method paper",
                              "cospark --method brute",
                              "explain --column 1",
                              "index",
                              "attack --sensor 4",
                              "observe",
                              "harden --target 4 --as h",
                              "sprank --matching",
                              "sprank --rows FT-*",
                              "index --attacks 5",
                              "matrix [1 0; 1 1]",
                              "report /dev/null --target 3",
                              "diff plant plant --index",
                              "view --output /dev/null --order weakest",
                              "mutate add-row 1 remove-row 2 flip 3 --seed 1 transpose protect 1",
                              "random 9 4 --values --seed 1",
                              "verify --rows 4 --columns 2 --levels 1 --trials 1 --seed 1"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fail_each_allocation("example plant", commands[i]);
    fail_each_allocation("example plant; mutate remove-row 15-17", "attack --state 8");
}
END_TEST

TEST(large_methods_survive_any_failed_allocation) {
    const char *commands[] = {"cospark", "index", "harden --target 5"};
    ctx->takes_all_as_large = true;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        fail_each_allocation("example plant", commands[i]);
        fail_each_allocation("random 84 80 --per-column 6 --seed 1", commands[i]);
    }
    /* A band, which two threads sweep in lanes. */
    ctx->threads = 2;
    fail_each_allocation("matrix [1 0 0 0; 1 1 0 0; 1 1 1 0; 1 1 1 1; 0 1 1 1; 0 0 1 1; 0 0 0 1]",
                         "index");
}
END_TEST

TEST(searches_survive_any_failed_allocation) {
    static const char grid[] =
        "workspace load '" TEST_DATA "/version-1.spcw'; mutate grid close-line 1-2/2 --as g";
    const char *commands[] = {"cospark",
                              "index",
                              "index --states",
                              "index --attacks 9",
                              "observe",
                              "harden --target 2 --protect",
                              "mutate open-line 1-2 add-meter inj:1 protect 1 remove-row 2"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fail_each_allocation(grid, commands[i]);
    fail_each_allocation("example flowsheet", "exposure --attacked 2");
    fail_each_allocation("example flowsheet", "exposure --attacked 2 --by device");
    fail_each_allocation(grid, "index --assets all");
    fail_each_allocation("matrix [1 0; 1 1]", "report /dev/null --target 2 --against matrix");
    fail_each_allocation("matrix [1 0; 1 1]", "harden --target 2 --within 9 --assets 1");
    fail_each_allocation("random 8 4 0.7 --values --seed 2", "attack --sensor 1 --exact");
    fail_each_allocation("random 5 3 0.7 --values --seed 2; mutate protect 1", "harden --target 3");
}
END_TEST

TEST(estimates_survive_any_failed_allocation) {
    const char *commands[] = {"estimate '" TEST_DATA "/readings.csv'",
                              "estimate '" TEST_DATA "/readings.csv' --by device --sensors",
                              "estimate '" TEST_DATA "/readings-day.csv'",
                              "simulate --errors 1 --trials 1 --seed 1 --output /dev/null",
                              "observe --classes"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fail_each_allocation("example flowsheet", commands[i]);
    fail_each_allocation("matrix [1 0 1; 0 1 1]", "spark");
}
END_TEST

TEST(dynamic_analyses_survive_any_failed_allocation) {
    const char *commands[] = {"cospark", "index --states --generic", "observe --tolerance 1e-6",
                              "harden --target 3", "mutate static"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fail_each_allocation("example platoon", commands[i]);
}
END_TEST

TEST(readers_survive_any_failed_allocation) {
    static const char *const samples[] = {
        "array.npy",     "case.m",      "edited-case.m",    "labelled.csv",      "list.txt",
        "packed.tar.gz", "sparse.npz",  "symmetric.mtx",    "triplets.txt",      "values.rb",
        "streams.csv",   "printed.txt", "bits.txt",         "indexed.csv",       "both-sides.mtx",
        "valley.raw",    "valley.cdf",  "valley.json",      "valley-octave.mat", "roles.csv",
        "pairs.csv",     "pasted.txt",  "libreoffice.xlsx",
#ifdef HAVE_MATIO
        "struct.mat",    "valley.mat"
#endif
    };
    char command[PATH_MAX];
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        snprintf(command, sizeof command, "load '%s/%s'", TEST_DATA, samples[i]);
        fail_each_allocation("", command);
    }
    fail_each_allocation("", "load '" TEST_DATA "/case.m' --meters '" TEST_DATA "/meters.csv'");
    fail_each_allocation("example plant", "harden --target 3 --cost '" TEST_DATA "/costs.csv'");
    fail_each_allocation("", "workspace load '" TEST_DATA "/version-1.spcw'");
}
END_TEST
