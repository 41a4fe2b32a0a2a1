#include "io/stream/inflate.h"

#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

#include "core/memory.h"

enum { BLOCK = 1 << 16, GZIP_OR_ZLIB = MAX_WBITS + 32, MOST_RATIO = 100 };

size_t unpacking_allowance(size_t packed_size) {
    return MAX(packed_size * MOST_RATIO, (size_t)256 << 20);
}

void bytes_free(Bytes *bytes) {
    free(bytes->data);
    *bytes = (Bytes){0};
}

Status bytes_append(Context *ctx, Bytes *bytes, const void *data, size_t size, size_t *allowance) {
    if (size > *allowance)
        return FAIL(ctx, "it unpacks past the unpacking limit, 256 MB or 100 times its size; "
                         "if that is right, unpack it first");
    if (!RESERVE(bytes->data, bytes->capacity, bytes->size + size + 1))
        return OUT_OF_MEMORY(ctx);
    memcpy(bytes->data + bytes->size, data, size);
    bytes->data[bytes->size += size] = '\0';
    *allowance -= size;
    return context_progress(ctx, "unpacking", 0, 0);
}

static Status pump(Context *ctx, z_stream *stream, const Bytef *end, Bytes *bytes,
                   size_t *allowance) {
    for (;;) {
        Bytef block[BLOCK];
        stream->avail_in = (uInt)MIN(end - stream->next_in, 1 << 30);
        stream->next_out = block;
        stream->avail_out = BLOCK;
        int outcome = inflate(stream, Z_NO_FLUSH);
        if (outcome == Z_MEM_ERROR)
            return OUT_OF_MEMORY(ctx);
        if (outcome == Z_BUF_ERROR)
            return FAIL(ctx, "the compressed data is cut short");
        if (outcome != Z_OK && outcome != Z_STREAM_END)
            return FAIL(ctx, "the compressed data is damaged, or fails its checksum (%s)",
                        stream->msg ? stream->msg : "zlib");
        TRY(bytes_append(ctx, bytes, block, BLOCK - stream->avail_out, allowance));
        if (outcome != Z_STREAM_END)
            continue;
        while (stream->next_in < end && *stream->next_in == 0) /* padding */
            stream->next_in++;
        if (stream->next_in == end)
            return SPC_OK;
        inflateReset(stream);
    }
}

Status inflate_all(Context *ctx, const char *packed, size_t size, Bytes *bytes, size_t *allowance) {
    z_stream stream = {.next_in = (const Bytef *)packed};
    if (inflateInit2_(&stream, GZIP_OR_ZLIB, ZLIB_VERSION, sizeof stream) != Z_OK)
        return OUT_OF_MEMORY(ctx);
    Status status = pump(ctx, &stream, stream.next_in + size, bytes, allowance);
    inflateEnd(&stream);
    return status;
}
