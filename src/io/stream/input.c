#include "io/stream/input.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/memory.h"
#include "core/text.h"

enum { READ_BLOCK = 16 << 20, SLICE = 2 << 20 };

void input_free(Input *input) {
    free(input->name);
    free(input->data);
    *input = (Input){0};
}

static bool read_block_in_slices(Context *ctx, int fd, off_t offset, char *to) {
    bool is_whole = true;
#pragma omp parallel for num_threads(context_threads(ctx)) reduction(&& : is_whole)
    for (off_t at = 0; at < READ_BLOCK; at += SLICE)
        is_whole = pread(fd, to + at, SLICE, offset + at) == SLICE && is_whole;
    return is_whole;
}

/* Reads the whole blocks of a regular file on all threads. Any trouble is left to plain reads. */
static Status read_blocks(Context *ctx, int fd, size_t expected, Input *input) {
    while (input->size + READ_BLOCK <= expected) {
        TRY(context_progress(ctx, "reading", (double)input->size, (double)expected));
        off_t offset = lseek(fd, 0, SEEK_CUR);
        if (offset < 0 || !read_block_in_slices(ctx, fd, offset, input->data + input->size) ||
            lseek(fd, READ_BLOCK, SEEK_CUR) < 0)
            break;
        input->size += READ_BLOCK;
    }
    return SPC_OK;
}

static Status read_all(Context *ctx, int fd, Input *input) {
    struct stat about;
    size_t expected = fstat(fd, &about) == 0 && S_ISREG(about.st_mode) ? (size_t)about.st_size : 0;
    size_t capacity = expected + 4096;
    if (!(input->data = mem_alloc(capacity, 1)))
        return OUT_OF_MEMORY(ctx);
    TRY(read_blocks(ctx, fd, expected, input));
    for (;;) {
        TRY(context_progress(ctx, "reading", (double)input->size, (double)expected));
        if (!RESERVE(input->data, capacity, input->size + 2))
            return OUT_OF_MEMORY(ctx);
        size_t room = MIN(capacity - input->size - 1, (size_t)READ_BLOCK);
        ssize_t got = read(fd, input->data + input->size, room);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return FAIL(ctx, "%s", strerror(errno));
        input->size += got > 0 ? (size_t)got : 0;
    }
    input->data[input->size] = '\0';
    return SPC_OK;
}

const char *input_supplied(const Context *ctx, const char *path) {
    const SuppliedFile *file = ctx->supplied;
    while (file && strcmp(file->name, path) != 0)
        file = file->next;
    return file ? file->text : NULL;
}

Status input_read(Context *ctx, const char *path, Input *input) {
    const char *text = input_supplied(ctx, path);
    if (text)
        return input_from_memory(ctx, path, text, strlen(text), input);
    bool from_stdin = strcmp(path, "-") == 0;
    *input = (Input){.name = mem_text(from_stdin ? "standard input" : path)};
    if (!input->name)
        return OUT_OF_MEMORY(ctx);
    int fd = from_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return FAIL(ctx, "%s: %s", path, strerror(errno));
    Status status = read_all(ctx, fd, input);
    if (!from_stdin)
        close(fd);
    return input_blame(ctx, status, input, 0);
}

Status input_from_memory(Context *ctx, const char *name, const void *data, size_t size,
                         Input *input) {
    *input = (Input){.name = mem_text(name), .data = mem_alloc(size + 1, 1), .size = size};
    if (!input->name || !input->data)
        return OUT_OF_MEMORY(ctx);
    if (size > 0)
        memcpy(input->data, data, size);
    input->data[size] = '\0';
    return SPC_OK;
}

bool input_starts_with(const Input *input, const char *bytes, size_t length) {
    return input->size >= length && memcmp(input->data, bytes, length) == 0;
}

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_stem(const char *path, char stem[STEM_SIZE]) {
    snprintf(stem, STEM_SIZE, "%s", path_base(path));
    bool is_wrapping = true;
    for (char *dot; is_wrapping && (dot = strrchr(stem, '.')) && dot > stem; *dot = '\0')
        is_wrapping = choice_index("gz|bz2|xz|zst", dot + 1) >= 0;
    return stem;
}

int64_t input_line_at(const Input *input, const char *position) {
    int64_t line = 1;
    for (const char *at = input->data; at < position; at++)
        line += *at == '\n';
    return line;
}

Status input_blame(Context *ctx, Status status, const Input *input, int64_t line) {
    if (line == 0)
        return context_prefix(ctx, status, "%s", input->name);
    return context_prefix(ctx, status, "%s:%" PRId64, input->name, input->lines_before + line);
}
