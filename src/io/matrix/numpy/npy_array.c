#include "io/matrix/numpy/npy_array.h"

#include <math.h>
#include <string.h>

#include "core/memory.h"
#include "core/number.h"

enum { MAGIC_SIZE = 6, LONGEST_HEADER = 65535 };

/* The value of a key in the header, which is a Python dictionary; "" if it is missing. */
static const char *value_of(const char *header, const char *key) {
    const char *at = strstr(header, key);
    return at ? at + strlen(key) + strspn(at + strlen(key), "'\": ") : "";
}

static Status parse_type(Context *ctx, const char *type, Array *a) {
    bool is_simple = *type && strchr("<>|=", *type) && type[1] && is_digit(type[2]);
    long size = is_simple ? strtol(type + 2, NULL, 10) : 0;
    a->kind = (char)(is_simple ? type[1] : '?');
    bool known = (a->kind == 'b' && size == 1) || (a->kind == 'c' && (size == 8 || size == 16)) ||
                 (a->kind == 'f' && (size == 2 || size == 4 || size == 8)) ||
                 (strchr("iu", a->kind) && (size == 1 || size == 2 || size == 4 || size == 8)) ||
                 (strchr("SU", a->kind) && size > 0 && size < 1024);
    if (!known)
        return FAIL(ctx, "the array's type '%.*s' is not a plain number of up to 64 bits",
                    (int)MIN(strcspn(type, "'\","), 20), type);
    a->item_size = (size_t)size * (a->kind == 'U' ? 4 : 1);
    a->swapped = *type == (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? '>' : '<');
    return SPC_OK;
}

/* A tuple such as (3, 4), which Python 2 may write as (3L, 4L). */
static Status parse_shape(Context *ctx, const char *at, Array *a) {
    static const char between[] = " ,L";
    if (*at != '(')
        return FAIL(ctx, "the array's header has no shape");
    a->shape[0] = a->shape[1] = a->shape[2] = a->count = 1;
    at += 1 + strspn(at + 1, between);
    while (*at != ')') {
        if (!is_digit(*at) || a->dimensions == 3)
            return FAIL(ctx, "the array's shape is unreadable, or has more than three dimensions");
        char *end;
        int64_t extent = strtoll(at, &end, 10);
        if (__builtin_mul_overflow(a->count, extent, &a->count))
            return FAIL(ctx, "the array's shape is impossibly large");
        a->shape[a->dimensions++] = extent;
        at = end + strspn(end, between);
    }
    return SPC_OK;
}

Status array_parse(Context *ctx, const Input *input, Array *a) {
    const unsigned char *bytes = (const unsigned char *)input->data;
    if (input->size < MAGIC_SIZE + 6 || memcmp(bytes, "\x93NUMPY", MAGIC_SIZE) != 0)
        return FAIL(ctx, "this is not a NumPy array, or it is cut short");
    size_t length = bytes[8] | (size_t)bytes[9] << 8, start = bytes[MAGIC_SIZE] == 1 ? 10 : 12;
    if (start == 12)
        length |= (size_t)bytes[10] << 16 | (size_t)bytes[11] << 24;
    if (length > LONGEST_HEADER || length > input->size - start)
        return FAIL(ctx, "the array's header is cut short or too long");
    AUTO_FREE char *header = mem_zeroed(length + 1, 1);
    if (!header)
        return OUT_OF_MEMORY(ctx);
    memcpy(header, bytes + start, length);
    *a = (Array){bytes + start + length, .by_columns = *value_of(header, "fortran_order") == 'T'};
    TRY(parse_type(ctx, value_of(header, "descr"), a));
    TRY(parse_shape(ctx, value_of(header, "shape"), a));
    size_t held = input->size - start - length;
    if (held % a->item_size != 0 || (uint64_t)a->count != held / a->item_size)
        return FAIL(ctx, "the header promises %lld items, but the file holds %zu",
                    (long long)a->count, held / a->item_size);
    return SPC_OK;
}

static double half_precision(uint16_t bits) {
    int exponent = bits >> 10 & 31, fraction = bits & 1023;
    double size =
        exponent == 31 ? NAN : ldexp(fraction + (exponent ? 1024 : 0), MAX(exponent, 1) - 25);
    return bits >> 15 ? -size : size;
}

typedef union {
    unsigned char bytes[8];
    int8_t i1;
    int16_t i2;
    int32_t i4;
    int64_t i8;
    uint16_t u2;
    uint32_t u4;
    uint64_t u8;
    float f4;
    double f8;
} Item;

static size_t part_size(const Array *a) {
    return a->kind == 'c' ? a->item_size / 2 : a->item_size;
}

static Item load_part(const Array *a, int64_t item, int part) {
    size_t size = part_size(a);
    const unsigned char *at = a->data + (size_t)item * a->item_size + (size_t)part * size;
    Item v = {{0}};
    for (size_t i = 0; i < size; i++)
        v.bytes[i] = at[a->swapped ? size - 1 - i : i];
    return v;
}

static double as_real(Item v, size_t size) {
    switch (size) {
    case 8: return v.f8;
    case 4: return v.f4;
    default: return half_precision(v.u2);
    }
}

static double as_signed(Item v, size_t size) {
    switch (size) {
    case 8: return (double)v.i8;
    case 4: return v.i4;
    case 2: return v.i2;
    default: return v.i1;
    }
}

static double as_unsigned(Item v, size_t size) {
    switch (size) {
    case 8: return (double)v.u8;
    case 4: return v.u4;
    case 2: return v.u2;
    default: return v.bytes[0];
    }
}

double array_number(const Array *a, int64_t item, int part) {
    size_t size = part_size(a);
    if (size > 8 || (part == 1 && a->kind != 'c'))
        return 0;
    Item v = load_part(a, item, part);
    if (a->kind == 'f' || a->kind == 'c')
        return as_real(v, size);
    return a->kind == 'i' ? as_signed(v, size) : as_unsigned(v, size);
}

int64_t array_index(const Array *a, int64_t item) {
    bool is_there = item >= 0 && item < a->count && strchr("iuf", a->kind);
    double number = is_there ? array_number(a, item, 0) : -1;
    return number >= 0 && number < 0x1p53 && number == floor(number) ? (int64_t)number : -1;
}

Status array_begin_matrix(Context *ctx, const Array *values, int64_t m, int64_t n,
                          Reading *reading) {
    if (strchr("SU", values->kind))
        return FAIL(ctx, "the array holds text, not numbers");
    reading->triplets.is_single = strchr("fc", values->kind) && part_size(values) < sizeof(double);
    ValueField field = values->kind == 'c' ? VALUES_COMPLEX : VALUES_REAL;
    return reading_set_size(ctx, reading, m, n, values->kind == 'b' ? VALUES_NONE : field);
}

Status array_add_item(Context *ctx, const Array *values, int64_t item, bool stored, int64_t row,
                      int64_t column, Reading *reading) {
    double value = array_number(values, item, 0), imaginary = array_number(values, item, 1);
    if (value == 0 && imaginary == 0 && (!stored || values->kind == 'b'))
        return context_poll(ctx);
    if (values->item_size == 8 && values->kind == 'i')
        unheld_check_signed(&reading->unheld, load_part(values, item, 0).i8);
    if (values->item_size == 8 && values->kind == 'u')
        unheld_check_unsigned(&reading->unheld, load_part(values, item, 0).u8);
    return reading_add(ctx, reading, row, column, value, imaginary);
}
