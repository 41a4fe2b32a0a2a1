/* After the MAT-File Format reference of MathWorks. */
#include "io/matrix/mat/mat_check.h"

#include <string.h>

#include "core/memory.h"

enum { HEADER_7_3 = 512, HEADER_5 = 128, HEADER_4 = 20, TAG = 8, DEEPEST = 32 };
enum { MI_INT32 = 5, MI_MATRIX = 14, MI_COMPRESSED = 15 };
enum {
    MX_CELL = 1,
    MX_STRUCT,
    MX_OBJECT,
    MX_CHAR,
    MX_SPARSE,
    MX_UINT64 = 15,
    COMPLEX_FLAG = 0x800
};

typedef struct {
    const char *at, *end;
    bool swapped;
} Cursor;

typedef struct {
    uint32_t type;
    Cursor content;
} Element;

static uint32_t word_at(const Cursor *c, size_t index) {
    uint32_t word;
    memcpy(&word, c->at + 4 * index, sizeof word);
    return c->swapped ? __builtin_bswap32(word) : word;
}

static size_t left_in(const Cursor *c) {
    return (size_t)(c->end - c->at);
}

/* The size of a variable of version 4 with its header, or 0 if this is none. */
static double size_of_version_4(Cursor *c) {
    static const int item_sizes[] = {8, 4, 4, 2, 2, 1};
    c->swapped = false;
    if (left_in(c) <= HEADER_4)
        return 0;
    c->swapped = word_at(c, 0) > 9999;
    uint32_t type = word_at(c, 0), name = word_at(c, 4);
    if (type % 1000 > 52 || type % 10 > 2 || type >= 2000 || word_at(c, 3) > 1 || name < 2 ||
        name > 64)
        return 0;
    return HEADER_4 + name +
           (double)word_at(c, 1) * word_at(c, 2) * (1 + word_at(c, 3)) * item_sizes[type / 10 % 10];
}

bool mat_is_version_4(const Input *input) {
    return size_of_version_4(&(Cursor){input->data, input->data + input->size}) > 0;
}

bool mat_is_version_5(const Input *input) {
    return input->size >= HEADER_5 && (memcmp(input->data + 124, "\0\1IM", 4) == 0 ||
                                       memcmp(input->data + 124, "\1\0MI", 4) == 0);
}

bool mat_is_version_7_3(const Input *input) {
    return input->size >= HEADER_7_3 + 4 && input_starts_with(input, "MATLAB", 6) &&
           memcmp(input->data + HEADER_7_3, "\x89HDF", 4) == 0;
}

Status mat_check_version_4(Context *ctx, const Input *input) {
    for (Cursor c = {input->data, input->data + input->size}; c.at < c.end;) {
        double size = size_of_version_4(&c);
        if (size == 0 || size > (double)left_in(&c))
            return FAIL(ctx, "the MATLAB file is damaged or cut short");
        c.at += (size_t)size;
    }
    return SPC_OK;
}

/* Up to four bytes of content share the tag's eight. */
static bool next_element(Cursor *c, Element *e) {
    if (left_in(c) < TAG)
        return false;
    bool small = word_at(c, 0) >> 16 != 0;
    size_t size = small ? word_at(c, 0) >> 16 : word_at(c, 1), start = small ? 4 : TAG;
    if (size > (small ? 4 : left_in(c) - TAG))
        return false;
    *e = (Element){word_at(c, 0) & 0xFFFF, {c->at + start, c->at + start + size, c->swapped}};
    size_t padded = e->type == MI_COMPRESSED ? start + size : (start + size + 7) / 8 * 8;
    c->at += MIN(padded, left_in(c));
    return true;
}

static double items_in(const Element *e) {
    static const size_t sizes[] = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    size_t size = e->type < COUNT_OF(sizes) ? sizes[e->type] : 0,
           items = size ? left_in(&e->content) / size : 0;
    return size ? (double)items : -1;
}

static bool matrix_is_sound(Cursor c, int depth);

/* A struct has its fields' name length and names, and then as a cell has, one matrix a value. */
static bool children_are_sound(Cursor c, bool is_struct, double count, int depth) {
    Element length, names, child;
    if (is_struct &&
        (!next_element(&c, &length) || left_in(&length.content) != 4 || !next_element(&c, &names)))
        return false;
    size_t fields = !is_struct ? 1
                    : word_at(&length.content, 0)
                        ? left_in(&names.content) / word_at(&length.content, 0)
                        : 0;
    size_t children = 0;
    for (; c.at < c.end; children++)
        if (!next_element(&c, &child) || child.type != MI_MATRIX ||
            !matrix_is_sound(child.content, depth + 1))
            return false;
    return (double)children == count * (double)fields;
}

static bool matrix_is_sound(Cursor c, int depth) {
    Element flags, shape, name, part;
    if (c.at == c.end)
        return true;
    if (depth > DEEPEST || !next_element(&c, &flags) || left_in(&flags.content) != TAG)
        return false;
    uint32_t kind = word_at(&flags.content, 0) & 0xFF;
    if (kind > MX_UINT64 || kind == MX_OBJECT)
        return true; /* matio passes over these */
    if (!next_element(&c, &shape) || shape.type != MI_INT32 || left_in(&shape.content) < TAG ||
        !next_element(&c, &name))
        return false;
    double count = 1;
    for (size_t i = 0; i < left_in(&shape.content) / 4; i++)
        count *= word_at(&shape.content, i);
    if (kind == MX_CELL || kind == MX_STRUCT)
        return children_are_sound(c, kind == MX_STRUCT, count, depth);
    int parts = (kind == MX_SPARSE ? 3 : 1) + ((word_at(&flags.content, 0) & COMPLEX_FLAG) != 0);
    for (; parts > 0; parts--)
        if (!next_element(&c, &part) || (kind > MX_SPARSE && items_in(&part) != count) ||
            (kind == MX_SPARSE && items_in(&part) < 0) ||
            (kind == MX_CHAR && count > (double)left_in(&part.content)))
            return false;
    return true;
}

Status mat_check_version_5(Context *ctx, const Input *input, Bytes *plain, size_t *allowance) {
    uint16_t mark;
    memcpy(&mark, input->data + 126, sizeof mark);
    Cursor file = {input->data + HEADER_5, input->data + input->size, mark != ('M' << 8 | 'I')};
    TRY(bytes_append(ctx, plain, input->data, HEADER_5, allowance));
    while (file.at < file.end) {
        const char *start = file.at;
        size_t before = plain->size;
        Element e;
        if (!next_element(&file, &e))
            return FAIL(ctx, "the MATLAB file is cut short");
        TRY(e.type == MI_COMPRESSED
                ? inflate_all(ctx, e.content.at, left_in(&e.content), plain, allowance)
                : bytes_append(ctx, plain, start, (size_t)(file.at - start), allowance));
        Cursor variable = {plain->data + before, plain->data + plain->size, file.swapped};
        if (!next_element(&variable, &e) || e.type != MI_MATRIX || variable.at != variable.end ||
            !matrix_is_sound(e.content, 0))
            return FAIL(
                ctx,
                "the MATLAB file is damaged: the variable at byte %td does not match its header",
                start - input->data);
    }
    return SPC_OK;
}
