/* TEST(name) { ... } END_TEST defines a Check test that registers itself. */
#pragma once

#include <check.h>

#include "core/context.h"

void harness_register(const TTest *const *test);

#define TEST(name)                                                                                 \
    static const TTest *name;                                                                      \
    __attribute__((constructor)) static void register_##name(void) {                               \
        harness_register(&(name));                                                                 \
    }                                                                                              \
    START_TEST(name)

/* Check's own assertions write to a file each time, which would dwarf a property test. */
#define EXPECT(condition) ((condition) ? (void)0 : harness_fail(__FILE__, __LINE__, #condition))
#define MUST(call) EXPECT((call) == SPC_OK)
_Noreturn void harness_fail(const char *file, int line, const char *what);

/* Each test runs in a process of its own, so these start fresh. A failure prints both. */
extern Context *const ctx;
extern uint64_t current_seed;

#define FOR_SEEDS(count) for (current_seed = 1; current_seed <= (count); current_seed++)
