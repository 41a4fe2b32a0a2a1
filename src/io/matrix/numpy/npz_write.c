#include "io/matrix/numpy/npz_write.h"

#include <string.h>

#include "dynamic/system.h"
#include "io/stream/libarchive.h"

enum { NPY_HEADER_SIZE = 128, NPY_MAGIC_SIZE = 10, READABLE_FILE = AE_IFREG | 0644 };
#define ORDER (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "<" : ">")

typedef struct {
    struct archive *archive;
    bool has_failed;
} Zip;

typedef struct {
    const char *name, *type, *shape;
    const void *data;
    size_t size;
} NamedArray;

static void zip_free(Zip *zip) {
    if (zip->archive)
        libarchive.archive_write_free(zip->archive);
}

static bool put_bytes(const Zip *zip, const char *bytes, size_t size) {
    for (la_ssize_t written; size > 0; bytes += written, size -= (size_t)written)
        if ((written = libarchive.archive_write_data(zip->archive, bytes, size)) <= 0)
            return false;
    return true;
}

static void put_array(Zip *zip, NamedArray a) {
    char header[NPY_HEADER_SIZE + 1] = "\x93NUMPY\1\0\x76", text[NPY_HEADER_SIZE];
    snprintf(text, sizeof text, "{'descr': '%s%s', 'fortran_order': True, 'shape': (%s), }", ORDER,
             a.type, a.shape);
    snprintf(header + NPY_MAGIC_SIZE, sizeof header - NPY_MAGIC_SIZE, "%-117.117s\n", text);
    struct archive_entry *entry = libarchive.archive_entry_new();
    if (entry) {
        libarchive.archive_entry_set_pathname(entry, a.name);
        libarchive.archive_entry_set_mode(entry, READABLE_FILE);
        libarchive.archive_entry_set_size(entry, (la_int64_t)(NPY_HEADER_SIZE + a.size));
    }
    zip->has_failed |= !entry ||
                       libarchive.archive_write_header(zip->archive, entry) != ARCHIVE_OK ||
                       !put_bytes(zip, header, NPY_HEADER_SIZE) || !put_bytes(zip, a.data, a.size);
    libarchive.archive_entry_free(entry);
}

static Status put_dense(Context *ctx, Zip *zip, const char *name, const Pattern *p) {
    char shape[2 * NUMBER_SIZE];
    size_t count = (size_t)p->m * (size_t)p->n, size = p->value ? sizeof(double) : 1;
    AUTO_FREE char *cells = mem_zeroed(count, size);
    if (!cells)
        return OUT_OF_MEMORY(ctx);
    for (int32_t column = 0; column < p->n; column++)
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++)
            memcpy(cells + ((size_t)column * (size_t)p->m + (size_t)p->by_column.index[k]) * size,
                   p->value ? (const void *)&p->value[k] : "\1", size);
    snprintf(shape, sizeof shape, "%d, %d", p->m, p->n);
    put_array(zip, (NamedArray){name, p->value ? "f8" : "b1", shape, cells, count * size});
    return SPC_OK;
}

static Status put_sparse(Context *ctx, Zip *zip, const Pattern *p) {
    char entries[NUMBER_SIZE], starts[NUMBER_SIZE];
    size_t nnz = (size_t)p->nnz;
    AUTO_FREE char *marks = p->value ? NULL : mem_alloc(nnz, 1);
    if (!p->value && !marks)
        return OUT_OF_MEMORY(ctx);
    snprintf(entries, sizeof entries, "%d,", p->nnz);
    snprintf(starts, sizeof starts, "%d,", p->n + 1);
    put_array(zip, (NamedArray){"indices.npy", "i4", entries, p->by_column.index, 4 * nnz});
    put_array(zip,
              (NamedArray){"indptr.npy", "i4", starts, p->by_column.start, 4 * ((size_t)p->n + 1)});
    put_array(zip, (NamedArray){"format.npy", "S3", "", "csc", 3});
    put_array(zip, (NamedArray){"shape.npy", "i4", "2,", (int32_t[]){p->m, p->n}, 8});
    put_array(zip, p->value ? (NamedArray){"data.npy", "f8", entries, p->value, 8 * nnz}
                            : (NamedArray){"data.npy", "b1", entries, memset(marks, 1, nnz), nnz});
    return SPC_OK;
}

Status npz_write(Context *ctx, FILE *file, const void *pattern) {
    const Pattern *p = pattern;
    TRY(libarchive_load(ctx));
    AUTO(zip_free) Zip zip = {libarchive.archive_write_new()};
    if (!zip.archive || libarchive.archive_write_set_format_zip(zip.archive) != ARCHIVE_OK ||
        libarchive.archive_write_set_bytes_in_last_block(zip.archive, 1) != ARCHIVE_OK ||
        libarchive.archive_write_open_FILE(zip.archive, file) != ARCHIVE_OK)
        return OUT_OF_MEMORY(ctx);
    if (p->dynamics)
        TRY(put_dense(ctx, &zip, "A.npy", p->dynamics->a));
    TRY(p->dynamics ? put_dense(ctx, &zip, "C.npy", p) : put_sparse(ctx, &zip, p));
    if (!zip.has_failed && libarchive.archive_write_close(zip.archive) == ARCHIVE_OK)
        return SPC_OK;
    const char *cause = libarchive.archive_error_string(zip.archive);
    return cause ? FAIL(ctx, "cannot write the arrays: %s", cause) : OUT_OF_MEMORY(ctx);
}
