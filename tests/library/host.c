/* A program that uses only the installed header. Its argument names a scenario, which prints
 * nothing unless it fails. */
#include <glpk.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <spcospark.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { ROUNDS = 5, MOST_SIGNALS = 32 };

static void require(int holds, const char *what, int line) {
    if (holds)
        return;
    fprintf(stderr, "host.c:%d: %s\n", line, what);
    _exit(1);
}
#define REQUIRE(condition) require((condition) != 0, #condition, __LINE__)

static const char *file;

static spc_pattern *made_by(spc_context *c, const char *command, spc_options options) {
    spc_result *result = spc_run(c, command, NULL, options);
    require(result != NULL, spc_error(c), __LINE__);
    spc_pattern *pattern = spc_result_pattern(result);
    spc_result_free(result);
    return pattern;
}

static double answer(spc_context *c, const char *command, const spc_pattern *p, spc_options options,
                     const char *field) {
    spc_result *result = spc_run(c, command, p, options);
    require(result != NULL, spc_error(c), __LINE__);
    REQUIRE(spc_result_text(result) && spc_result_json(result, 1));
    double number = spc_number(result, field);
    spc_result_free(result);
    return number;
}

static spc_matrix small_matrix(void) {
    static const int32_t starts[] = {0, 2, 5}, row_of[] = {2, 0, 1, 2, 3};
    static const double values[] = {1, 1, 0.5, 1, 2};
    static const char *const sensors[] = {"a", "b", "sum", "b2"};
    return (spc_matrix){4, 2, starts, row_of, values, .sensors = sensors};
}

static void fields(spc_context *c) {
    spc_matrix matrix = small_matrix();
    spc_pattern *p = spc_pattern_new(c, &matrix);
    spc_context *brief = spc_context_new();
    spc_result *r = spc_run(brief, "index", p, SPC_OPTIONS("exact", "yes", "time-limit", "100"));
    spc_context_free(brief);
    spc_pattern_free(p);
    REQUIRE(spc_length(r, "table") == 4 && spc_length(r, "table.index") == 4);
    const double *rows = spc_numbers(r, "table.row"), *indices = spc_numbers(r, "table.index");
    const char *const *labels = spc_texts(r, "table.label");
    for (int i = 0; i < 4; i++) {
        REQUIRE(strcmp(labels[i], matrix.sensors[(int)rows[i] - 1]) == 0);
        REQUIRE(indices[i] == (labels[i][0] == 'b' ? 3 : 2));
    }
    REQUIRE(strcmp(spc_text(r, "status"), "proved") == 0);
    REQUIRE(isnan(spc_number(r, "status")) && isnan(spc_number(r, "none")));
    REQUIRE(!spc_text(r, "total") && !spc_numbers(r, "table.none") && !spc_texts(r, "total.x"));
    spc_result_free(r);
}

static void expect_failure(const spc_context *c, const void *handle, const char *words) {
    REQUIRE(!handle && spc_last_failure(c) == SPC_BAD_REQUEST);
    require(strstr(spc_error(c), words) != NULL, spc_error(c), __LINE__);
}

static void errors(spc_context *c) {
    spc_matrix m = small_matrix();
    spc_pattern *p = made_by(c, "example", SPC_OPTIONS("name", "plant", "as", "current"));
    expect_failure(c, spc_run(c, "cospark", NULL, NULL), "needs a pattern");
    expect_failure(c, spc_run(c, "cospork", p, NULL), "cospark");
    expect_failure(c, spc_run(c, "cd", NULL, SPC_OPTIONS("", "/")), "cd");
    expect_failure(c, spc_run(c, "cospark", spc_pattern_load(c, "lost.mtx", NULL), NULL), "lost");
    expect_failure(c, spc_run(c, "cospark", p, SPC_OPTIONS("colour", "red")), "colour");
    expect_failure(c, spc_run(c, "cospark", p, SPC_OPTIONS("exact", "true")), "yes or no");
    expect_failure(c, spc_run(c, "cospark", p, SPC_OPTIONS("by")), "no value");
    expect_failure(c, spc_run(c, "save", p, SPC_OPTIONS("file", "-")), "standard output");
    expect_failure(c, spc_run(c, "view", p, NULL), "no terminal");
    expect_failure(c, spc_run_many(c, "cospark", (const spc_pattern *[]){p, p}, 2, NULL),
                   "more patterns");
    expect_failure(c, spc_pattern_load(c, "missing.mtx", NULL), "missing.mtx");
    expect_failure(c, spc_pattern_with_dynamics(c, p, p, NULL), "square");
    expect_failure(c, spc_pattern_new(c, NULL), "missing");
    m.values = (double[]){1, NAN, 1, 1, 1};
    expect_failure(c, spc_pattern_new(c, &m), "finite");
    m.row_of = (int32_t[]){4, 0, 1, 2, 3};
    expect_failure(c, spc_pattern_new(c, &m), "outside");
    m.starts = (int32_t[]){0, 5, 2};
    expect_failure(c, spc_pattern_new(c, &m), "never fall");
    REQUIRE(answer(c, "cospark", p, NULL, "cospark") == 2 && *spc_error(c) == '\0');
    spc_pattern_free(p);
}

static void count_warning(void *data, int is_warning, const char *text) {
    *(int *)data += is_warning && strstr(text, "sigma");
}

static void interrupt(void *context, const char *task, double done, double total) {
    (void)task;
    (void)done;
    (void)total;
    spc_interrupt(context);
}

static void listeners(spc_context *c) {
    int warnings = 0;
    spc_listen(c, count_warning, NULL, &warnings);
    REQUIRE(spc_supply(c, "t.csv", "sensor,x,sigma\na,1,2\nb,1,3\n"));
    spc_pattern *p = spc_pattern_load(c, "t.csv", NULL);
    REQUIRE(p && warnings == 1);
    spc_pattern_free(p);
    spc_listen(c, NULL, interrupt, c);
    REQUIRE(!spc_run(c, "verify", NULL, SPC_OPTIONS("trials", "1000000")));
    REQUIRE(spc_last_failure(c) == SPC_INTERRUPTED);
    spc_listen(c, NULL, NULL, NULL);
    REQUIRE(answer(c, "verify", NULL, SPC_OPTIONS("trials", "1"), "mismatches") == 0);
}

/* LOCPATH goes once it has served, since glibc's newlocale leaks its copy of that variable. */
static void use_decimal_comma(void) {
    REQUIRE(setlocale(LC_ALL, "de_DE.UTF-8"));
    unsetenv("LOCPATH");
}

/* The file is long enough for worker threads, and has numbers that only strtod converts. */
static void comma_locale(spc_context *c) {
    char text[16];
    spc_matrix m;
    spc_pattern *p = spc_pattern_load(c, file, NULL);
    require(p != NULL, spc_error(c), __LINE__);
    spc_pattern_matrix(p, &m);
    for (int32_t k = 0; k < m.starts[m.columns]; k++)
        REQUIRE(m.values[k] == 1.2345678901234567890123e-30);
    spc_pattern_free(p);
    p = made_by(c, "example", SPC_OPTIONS("name", "ieee14"));
    spc_result *r = spc_run(c, "exposure", p, SPC_OPTIONS("sigma", "0.5", "threshold", "2.5"));
    REQUIRE(strstr(spc_result_json(r, 1), "\"threshold\":2.5") &&
            strstr(spc_result_text(r), "6.25"));
    snprintf(text, sizeof text, "%.1f", spc_number(r, "threshold"));
    REQUIRE(strcmp(text, "2,5") == 0);
    spc_result_free(r);
    spc_pattern_free(p);
}

static void own_glpk(spc_context *c) {
    int blocks_before, blocks;
    glp_prob *mine = glp_create_prob();
    glp_add_rows(mine, 7);
    glp_mem_usage(&blocks_before, NULL, NULL, NULL);
    spc_pattern *p = made_by(c, "example", SPC_OPTIONS("name", "ieee14", "meters", "none"));
    REQUIRE(answer(c, "harden", p, SPC_OPTIONS("target", "2"), "count") == 14);
    glp_mem_usage(&blocks, NULL, NULL, NULL);
    REQUIRE(blocks == blocks_before && glp_get_num_rows(mine) == 7);
    glp_free_env();
    spc_pattern_free(p);
}

static void refuse_fork(void) {
    require(0, "the library forked", __LINE__);
}

static void no_trace(spc_context *c) {
    pthread_atfork(refuse_fork, NULL, NULL);
    struct sigaction before[MOST_SIGNALS], after;
    for (int number = 1; number < MOST_SIGNALS; number++)
        sigaction(number, NULL, &before[number]);
    spc_pattern *p = spc_pattern_load(c, file, NULL);
    require(p != NULL, spc_error(c), __LINE__);
    spc_result *page = spc_run(c, "report", p, SPC_OPTIONS("file", "page.html"));
    REQUIRE(page && spc_number(page, "cospark") >= 0);
    for (int number = 1; number < MOST_SIGNALS; number++)
        REQUIRE(sigaction(number, NULL, &after) == 0 &&
                after.sa_handler == before[number].sa_handler);
    spc_result_free(page);
    spc_pattern_free(p);
}

static void *ask_often(void *shared) {
    spc_pattern **patterns = shared;
    spc_context *c = spc_context_new();
    for (int round = 0; round < ROUNDS; round++) {
        REQUIRE(answer(c, "cospark", patterns[0], NULL, "cospark") == 4);
        REQUIRE(answer(c, "harden", patterns[0], SPC_OPTIONS("target", "5", "protect", "yes"),
                       "count") > 0);
        REQUIRE(answer(c, "exposure", patterns[0], NULL, "exposure") > 0);
        REQUIRE(answer(c, "cospark", patterns[1], NULL, "cospark") == 2);
        REQUIRE(!spc_run(c, "attack", patterns[0], SPC_OPTIONS("sensor", "none")));
    }
    spc_context_free(c);
    return NULL;
}

static void two_threads(spc_context *c) {
    spc_pattern *patterns[] = {made_by(c, "example", SPC_OPTIONS("name", "ieee14")),
                               made_by(c, "example", SPC_OPTIONS("name", "platoon"))};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        REQUIRE(pthread_create(&threads[i], NULL, ask_often, patterns) == 0);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < 2; i++)
        spc_pattern_free(patterns[i]);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(spc_context *c);
    } scenarios[] = {{"fields", fields},       {"errors", errors}, {"listeners", listeners},
                     {"locale", comma_locale}, {"glpk", own_glpk}, {"no-trace", no_trace},
                     {"threads", two_threads}};
    REQUIRE(argc >= 2);
    file = argv[2];
    if (strcmp(argv[1], "locale") == 0)
        use_decimal_comma();
    for (size_t i = 0; i < sizeof scenarios / sizeof *scenarios; i++)
        if (strcmp(argv[1], scenarios[i].name) == 0) {
            spc_context *c = spc_context_new();
            scenarios[i].run(c);
            spc_context_free(c);
            return 0;
        }
    return 2;
}
