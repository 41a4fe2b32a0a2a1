#include "core/memory.h"

#include <malloc.h>
#include <stdalign.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "core/context.h"

enum { HUGE_PAGE = 2 << 20, ALIGNED_BELOW = 64 << 20, CHECKED_FROM = 256 << 20 };

struct ArenaBlock {
    struct ArenaBlock *next;
    alignas(max_align_t) char data[];
};

void *take_indirect(void *address_of_pointer) {
    void *pointer, *none = NULL;
    memcpy(&pointer, address_of_pointer, sizeof pointer);
    memcpy(address_of_pointer, &none, sizeof none);
    return pointer;
}

void free_indirect(void *address_of_pointer) {
    free(take_indirect(address_of_pointer));
}

/* The number after `key` at the start of a line, or SIZE_MAX. */
static size_t system_figure(const char *path, const char *key, size_t unit) {
    FILE *file = fopen(path, "r");
    if (!file)
        return SIZE_MAX;
    size_t figure = SIZE_MAX, skip = strlen(key);
    char line[128], *end;
    while (figure == SIZE_MAX && fgets(line, sizeof line, file)) {
        if (strncmp(line, key, skip) != 0)
            continue;
        size_t number = strtoull(line + skip, &end, 10);
        if (end != line + skip)
            figure = number * unit;
    }
    fclose(file);
    return figure;
}

/* Linux grants more than it has and kills the process later, so ask before a large block. */
bool mem_fits(size_t bytes) {
    return bytes < CHECKED_FROM || (bytes < system_figure("/proc/meminfo", "MemAvailable:", 1024) &&
                                    bytes < system_figure("/sys/fs/cgroup/memory.max", "", 1));
}

static bool size_allowed(size_t count, size_t size, size_t *bytes) {
    if (__builtin_mul_overflow(count, size, bytes) || !mem_fits(*bytes))
        return false;
    *bytes += *bytes == 0;
    return true;
}

/* Searches jump all over their arrays; huge pages spare them most TLB misses. */
static void *prefer_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (block && bytes >= HUGE_PAGE) {
        size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - offset, bytes + offset, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return block;
}

/* The ends of an unaligned block get small pages, and faulting those in can take longer than all
 * the huge ones between. AddressSanitizer needs to know a block's true end. */
static bool suits_whole_huge_pages(size_t bytes) {
#if defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
    return bytes >= HUGE_PAGE * 3 / 8 && bytes < ALIGNED_BELOW;
#else
    (void)bytes;
    return false;
#endif
}

static size_t in_huge_pages(size_t bytes) {
    return (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

static void *whole_huge_pages(size_t bytes) {
    size_t rounded = in_huge_pages(bytes);
    return prefer_huge_pages(aligned_alloc(HUGE_PAGE, rounded), rounded);
}

void *mem_alloc(size_t count, size_t size) {
    size_t bytes;
    if (!size_allowed(count, size, &bytes))
        return NULL;
    return suits_whole_huge_pages(bytes) ? whole_huge_pages(bytes)
                                         : prefer_huge_pages(malloc(bytes), bytes);
}

void *mem_zeroed(size_t count, size_t size) {
    size_t bytes;
    if (!size_allowed(count, size, &bytes))
        return NULL;
    if (!suits_whole_huge_pages(bytes))
        return prefer_huge_pages(calloc(bytes, 1), bytes);
    void *block = whole_huge_pages(bytes);
    return block ? memset(block, 0, bytes) : NULL;
}

void *mem_resize(void *block, size_t count, size_t size) {
    size_t bytes;
    return !block                              ? mem_alloc(count, size)
           : size_allowed(count, size, &bytes) ? realloc(block, bytes)
                                               : NULL;
}

void *mem_copy(const void *source, size_t count, size_t size) {
    void *copy = mem_alloc(count, size);
    if (copy && count)
        memcpy(copy, source, count * size);
    return copy;
}

char *mem_text(const char *text) {
    return mem_copy(text, strlen(text) + 1, 1);
}

/* realloc would give a long list small pages. Raises `grown` to fill the last huge one. */
static void *move_to_huge_pages(void *array, size_t *grown, size_t size) {
    *grown = in_huge_pages(*grown * size) / size;
    void *moved = mem_alloc(*grown, size);
    if (moved && array) {
        memcpy(moved, array, MIN(malloc_usable_size(array), *grown * size));
        free(array);
    }
    return moved;
}

bool mem_reserve(void *address_of_array, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity)
        return true;
    size_t grown = *capacity + *capacity / 2 + 8;
    if (grown < needed)
        grown = needed;
    void *array;
    memcpy(&array, address_of_array, sizeof array);
    array = grown < SIZE_MAX / size && suits_whole_huge_pages(grown * size)
                ? move_to_huge_pages(array, &grown, size)
                : mem_resize(array, grown, size);
    if (!array)
        return false;
    memcpy(address_of_array, &array, sizeof array);
    *capacity = grown;
    return true;
}

static void *arena_block(Arena *arena, size_t count, size_t size,
                         void *(*allocate)(size_t, size_t)) {
    size_t bytes;
    struct ArenaBlock *block = NULL;
    if (!__builtin_mul_overflow(count, size, &bytes) && bytes < SIZE_MAX - sizeof *block)
        block = allocate(bytes + sizeof *block, 1);
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->next = arena->blocks;
    arena->blocks = block;
    return block->data;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    return arena_block(arena, count, size, mem_alloc);
}

void *arena_zeroed(Arena *arena, size_t count, size_t size) {
    return arena_block(arena, count, size, mem_zeroed);
}

void *arena_copy(Arena *arena, const void *source, size_t count, size_t size) {
    void *copy = arena_alloc(arena, count, size);
    if (copy && count)
        memcpy(copy, source, count * size);
    return copy;
}

char *arena_text(Arena *arena, const char *text) {
    return arena_copy(arena, text, strlen(text) + 1, 1);
}

int32_t *arena_filled(Arena *arena, int32_t count, int32_t value) {
    int32_t *array = ARENA_ARRAY(arena, int32_t, count);
    if (array)
        for (int32_t i = 0; i < count; i++)
            array[i] = value;
    return array;
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        struct ArenaBlock *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    arena->failed = false;
}
