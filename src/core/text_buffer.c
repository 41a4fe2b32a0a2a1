#include "core/text_buffer.h"

#include <stdlib.h>
#include <string.h>

#include "core/memory.h"

static ssize_t append(void *cookie, const char *bytes, size_t count) {
    TextBuffer *buffer = cookie;
    if (!RESERVE(buffer->text, buffer->capacity, buffer->size + count + 1))
        return 0;
    memcpy(buffer->text + buffer->size, bytes, count);
    buffer->size += count;
    return (ssize_t)count;
}

Status text_buffer_open(Context *ctx, TextBuffer *buffer) {
    if (RESERVE(buffer->text, buffer->capacity, 1))
        buffer->file = fopencookie(buffer, "w", (cookie_io_functions_t){.write = append});
    return buffer->file ? SPC_OK : OUT_OF_MEMORY(ctx);
}

Status text_buffer_close(Context *ctx, TextBuffer *buffer) {
    bool has_failed = ferror(buffer->file);
    if (fclose(TAKE(buffer->file)) != 0 || has_failed)
        return OUT_OF_MEMORY(ctx);
    buffer->text[buffer->size] = '\0';
    return SPC_OK;
}

void text_buffer_free(TextBuffer *buffer) {
    if (buffer->file)
        fclose(buffer->file);
    free(buffer->text);
    *buffer = (TextBuffer){0};
}
