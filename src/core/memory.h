/* Allocation with checked sizes, scope-bound cleanup, and arenas. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* Calls `release(&variable)` when the variable leaves scope, so that TRY cannot leak. */
#define AUTO(release) __attribute__((cleanup(release)))
#define AUTO_FREE AUTO(free_indirect)
void free_indirect(void *address_of_pointer);

/* Hands a pointer on, leaving NULL for the cleanup to find. */
#define TAKE(pointer) take_indirect(&(pointer))
void *take_indirect(void *address_of_pointer);

/* These return NULL on overflow and when the machine cannot back the block, never for a count of
 * zero. Release with free(). */
void *mem_alloc(size_t count, size_t size);
void *mem_zeroed(size_t count, size_t size);
void *mem_resize(void *block, size_t count, size_t size);
void *mem_copy(const void *source, size_t count, size_t size);
char *mem_text(const char *text);

/* Whether the machine has this many bytes to spare. */
bool mem_fits(size_t bytes);

/* Makes room for `needed` items in a growing array. On failure the array is as it was. */
#define RESERVE(array, capacity, needed)                                                           \
    mem_reserve(&(array), &(capacity), (size_t)(needed), sizeof(__typeof__(*(array))))
bool mem_reserve(void *address_of_array, size_t *capacity, size_t needed, size_t size);

/* Blocks that are freed together. `failed` is sticky: allocate several, then check once. */
typedef struct {
    struct ArenaBlock *blocks;
    bool failed;
} Arena;

#define ARENA_ARRAY(arena, type, count) ((type *)arena_alloc(arena, (size_t)(count), sizeof(type)))
#define ARENA_ZEROED(arena, type, count)                                                           \
    ((type *)arena_zeroed(arena, (size_t)(count), sizeof(type)))

void *arena_alloc(Arena *arena, size_t count, size_t size);
void *arena_zeroed(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *source, size_t count, size_t size);
char *arena_text(Arena *arena, const char *text);
int32_t *arena_filled(Arena *arena, int32_t count, int32_t value);
void arena_free(Arena *arena);
