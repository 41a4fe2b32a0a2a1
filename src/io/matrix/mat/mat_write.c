#include "io/matrix/mat/mat_write.h"

#include "dynamic/system.h"

enum { INT8 = 1, UINT8 = 2, INT32 = 5, UINT32 = 6, DOUBLE = 9, MATRIX = 14 };
enum {
    SPARSE_CLASS = 5,
    LOGICAL_FLAG = 0x200,
    FORMAT_VERSION = 0x100,
    ALIGNMENT = 8,
    ELEMENTS = 6
};

typedef struct {
    uint32_t type;
    size_t size;
    const void *data; /* NULL for ones */
} Element;

static size_t padding(size_t size) {
    return (ALIGNMENT - size % ALIGNMENT) % ALIGNMENT;
}

static void put_tag(FILE *file, uint32_t type, size_t size) {
    fwrite((uint32_t[]){type, (uint32_t)size}, sizeof(uint32_t), 2, file);
}

static void put_element(FILE *file, Element e) {
    put_tag(file, e.type, e.size);
    if (e.data)
        fwrite(e.data, 1, e.size, file);
    for (size_t i = e.data ? e.size : 0; i < e.size + padding(e.size); i++)
        putc(i < e.size, file);
}

static Status put_matrix(Context *ctx, FILE *file, char name, const Pattern *p) {
    size_t nnz = (size_t)p->nnz, total = 0;
    const uint32_t flags[] = {SPARSE_CLASS | (p->value ? 0 : LOGICAL_FLAG),
                              (uint32_t)MAX(p->nnz, 1)};
    const int32_t shape[] = {p->m, p->n};
    const Element elements[ELEMENTS] = {
        {UINT32, sizeof flags, flags},
        {INT32, sizeof shape, shape},
        {INT8, 1, &name},
        {INT32, nnz * sizeof(int32_t), p->by_column.index},
        {INT32, ((size_t)p->n + 1) * sizeof(int32_t), p->by_column.start},
        p->value ? (Element){DOUBLE, nnz * sizeof(double), p->value} : (Element){UINT8, nnz}};
    for (int i = 0; i < ELEMENTS; i++)
        total += ALIGNMENT + elements[i].size + padding(elements[i].size);
    if (total > INT32_MAX)
        return FAIL(ctx, "a matrix in a .mat file may have 2 GB at most; use .mtx");
    put_tag(file, MATRIX, total);
    for (int i = 0; i < ELEMENTS; i++)
        put_element(file, elements[i]);
    return SPC_OK;
}

/* The two letters tell a reader the order of the bytes. */
Status mat_write(Context *ctx, FILE *file, const void *pattern) {
    const Pattern *p = pattern;
    fprintf(file, "%-124s", "MATLAB 5.0 MAT-file, written by spcospark-shell");
    fwrite((uint16_t[]){FORMAT_VERSION, 'M' << 8 | 'I'}, sizeof(uint16_t), 2, file);
    if (p->dynamics)
        TRY(put_matrix(ctx, file, 'A', p->dynamics->a));
    return put_matrix(ctx, file, p->dynamics ? 'C' : 'H', p);
}
