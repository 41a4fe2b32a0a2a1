#include "harness.h"

#include <inttypes.h>
#include <stdlib.h>

static Context context;
Context *const ctx = &context;
uint64_t current_seed;

static const TTest *const *tests[256];
static size_t test_count;

void harness_register(const TTest *const *test) {
    if (test_count == COUNT_OF(tests))
        abort();
    tests[test_count++] = test;
}

void harness_fail(const char *file, int line, const char *what) {
    ck_abort_msg("%s:%d: %s (seed %" PRIu64 ", last error '%s')", file, line, what, current_seed,
                 ctx->error);
    abort();
}

int main(void) {
    Suite *suite = suite_create("unit");
    for (size_t i = 0; i < test_count; i++) {
        TCase *single = tcase_create((*tests[i])->name);
        tcase_set_timeout(single, 600); /* against a hang only; speed is for the benchmark */
        tcase_add_test(single, *tests[i]);
        suite_add_tcase(suite, single);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
