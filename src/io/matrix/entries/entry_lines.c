#include "io/matrix/entries/entry_lines.h"

#include <endian.h>

#include "core/number.h"
#include "io/stream/scan.h"

enum { BLOCK_SIZE = 1 << 20, LOOK_AHEAD = 18, STRIDE = 128 };

typedef enum { FINE, BAD_ROW, BAD_COLUMN, BAD_VALUE, EXTRA_TEXT } Fault;

typedef struct {
    const char *start, *end;
    size_t first, count; /* its slots in the triplets */
    Fault fault;
    const char *fault_at;
} LineBlock;

static const char *scan_with_comma(const char *at, double *value) {
    char word[EXCERPT_SIZE];
    const char *end = scan_word(at, word);
    char *comma = strchr(word, ',');
    if (!comma || end - at >= EXCERPT_SIZE)
        return NULL;
    *comma = '.';
    return parse_real(word, value) ? end : NULL;
}

const char *entry_scan_value(const char *at, double *value) {
    const char *end = scan_real(at, value);
    if (!end || !at_word_end(end))
        end = scan_with_comma(at, value);
    return end ? skip_blanks(end) : NULL;
}

Status entry_value_error(Context *ctx, const Input *input, const char *at) {
    char word[EXCERPT_SIZE];
    scan_word(at, word);
    if (*word == '\0')
        return FAIL_AT(ctx, input, at, "a value is missing");
    return FAIL_AT(ctx, input, at, "'%s' is not a finite number that a double can hold", word);
}

/* Up to seven digits and the character after them, from one 64-bit word: lengths vary at random,
 * and a loop over them would mispredict twice a line. Returns the number of digits; 8 means more.
 */
static inline int scan_short_number(const char *at, uint32_t *number) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    word = le64toh(word) ^ UINT64_C(0x3030303030303030);
    uint64_t others = ((word + UINT64_C(0x7676767676767676)) | word) & UINT64_C(0x8080808080808080);
    int length = others ? __builtin_ctzll(others) / 8 : 8;
    word = word << (8 * (8 - length) & 63);
    word = (word * 10 + (word >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
    word = (word * 100 + (word >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
    *number = (uint32_t)(word * 10000 + (word >> 32));
    return length;
}

/* The usual start of a line, "ROW COLUMN" with one space. Returns its end, or NULL for any other.
 */
static inline const char *scan_usual_pair(const char *at, const Triplets *t, size_t slot) {
    uint32_t row, column;
    int first = scan_short_number(at, &row), second = scan_short_number(at + first + 1, &column);
    t->row[slot] = (int32_t)(row - 1);
    t->column[slot] = (int32_t)(column - 1);
    bool usual = (first > 0) & (at[first] == ' ') & (second > 0) & (row - 1 < (uint32_t)t->m) &
                 (column - 1 < (uint32_t)t->n);
    return usual ? at + first + 1 + second : NULL;
}

/* A position from 1 to `limit` and the blank after it. NULL if there is none. */
static inline const char *scan_position(const char *at, int32_t limit, int32_t *position) {
    const char *start = at;
    uint64_t number = 0;
    for (; is_digit(*at); at++)
        number = number * 10 + (uint64_t)(*at - '0');
    if (at - start > 18 || number - 1 >= (uint64_t)limit || !at_word_end(at))
        return NULL;
    *position = (int32_t)number - 1;
    return skip_blanks(at);
}

/* After a scan that failed, the cursor stays at the fault. */
static inline bool move_to(const char **cursor, const char *end) {
    if (end)
        *cursor = end;
    return end != NULL;
}

/* Parses one line into a slot. *cursor ends at the line's end, or at the fault. */
static inline Fault parse_line(const char **cursor, const Triplets *t, size_t slot) {
    if (!move_to(cursor, scan_position(*cursor, t->m, &t->row[slot])))
        return BAD_ROW;
    if (!move_to(cursor, scan_position(*cursor, t->n, &t->column[slot])))
        return BAD_COLUMN;
    if (t->value && !move_to(cursor, entry_scan_value(*cursor, &t->value[slot])))
        return BAD_VALUE;
    if (t->imaginary && !move_to(cursor, entry_scan_value(*cursor, &t->imaginary[slot])))
        return BAD_VALUE;
    if (**cursor == '%')
        *cursor = line_end(*cursor);
    return at_line_end(*cursor) ? FINE : EXTRA_TEXT;
}

static void parse_block(LineBlock *block, const Triplets *triplets) {
    const Triplets copy = *triplets, *t = &copy; /* so that the compiler keeps it in registers */
    size_t slot = block->first;
    for (const char *at = block->start, *end = block->end; at < end; at++) {
        const char *after =
            !t->value && end - at > LOOK_AHEAD ? scan_usual_pair(at, t, slot) : NULL;
        if (after && *after == '\n') {
            at = after;
            slot++;
            continue;
        }
        at = skip_blanks(at);
        if (at_line_end(at) || *at == '%') {
            at = line_end(at);
            continue;
        }
        Fault fault = parse_line(&at, t, slot++);
        if (fault != FINE) {
            block->fault = fault;
            block->fault_at = at;
            return;
        }
    }
    block->count = slot - block->first;
}

/* At most one entry a line, and an entry takes four bytes. The last line may have no line feed. */
static size_t most_entries(const LineBlock *block) {
    size_t size = (size_t)(block->end - block->start), lines = block->end[-1] != '\n', i = 0;
    for (; i + STRIDE <= size; i += STRIDE) {
        uint8_t here = 0; /* a fixed count of narrow sums, which compilers turn into vectors */
        for (size_t k = 0; k < STRIDE; k++)
            here = (uint8_t)(here + (block->start[i + k] == '\n'));
        lines += here;
    }
    for (; i < size; i++)
        lines += block->start[i] == '\n';
    return MIN(lines, size / 4 + 1);
}

static Status explain_fault(Context *ctx, const Input *input, const Triplets *t,
                            const LineBlock *b) {
    char word[EXCERPT_SIZE];
    scan_word(b->fault_at, word);
    if (b->fault == BAD_VALUE)
        return entry_value_error(ctx, input, b->fault_at);
    if (b->fault == EXTRA_TEXT)
        return FAIL_AT(ctx, input, b->fault_at,
                       "unexpected '%s' after an entry; the banner says %s", word,
                       field_name(t->field));
    const char *noun = b->fault == BAD_ROW ? "row" : "column";
    if (*word == '\0')
        return FAIL_AT(ctx, input, b->fault_at, "the %s is missing", noun);
    if (strspn(word + (*word == '-'), "0123456789") + (*word == '-') < strlen(word))
        return FAIL_AT(ctx, input, b->fault_at, "'%s' is not a %s number", word, noun);
    return FAIL_AT(ctx, input, b->fault_at, "%s %s is outside 1 to %d", noun, word,
                   b->fault == BAD_ROW ? t->m : t->n);
}

/* Closes the gap between a block's entries and those before. */
static void append_block(Triplets *t, const LineBlock *block) {
    if (t->count == block->first) {
        t->count += block->count;
        return;
    }
    memmove(t->row + t->count, t->row + block->first, block->count * sizeof *t->row);
    memmove(t->column + t->count, t->column + block->first, block->count * sizeof *t->column);
    if (t->value)
        memmove(t->value + t->count, t->value + block->first, block->count * sizeof(double));
    if (t->imaginary)
        memmove(t->imaginary + t->count, t->imaginary + block->first,
                block->count * sizeof(double));
    t->count += block->count;
}

Status entry_lines_read(Context *ctx, const Input *input, const char *body, Triplets *t) {
    const char *end = input->data + input->size;
    AUTO_FREE LineBlock *blocks = mem_alloc((size_t)(end - body) / BLOCK_SIZE + 1, sizeof *blocks);
    if (!blocks)
        return OUT_OF_MEMORY(ctx);
    size_t count = 0, slots = 0;
    for (const char *at = body; at < end; at = blocks[count++].end) {
        const char *stop = end - at > BLOCK_SIZE ? next_line(at + BLOCK_SIZE) : end;
        blocks[count] = (LineBlock){.start = at, .end = stop};
    }
#pragma omp parallel for num_threads(count > 1 ? context_threads(ctx) : 1)
    for (size_t i = 0; i < count; i++)
        blocks[i].count = most_entries(&blocks[i]);
    for (size_t i = 0; i < count; i++) {
        blocks[i].first = slots;
        slots += blocks[i].count;
    }
    TRY(triplets_reserve(ctx, t, slots));

#pragma omp parallel for schedule(dynamic) num_threads(count > 1 ? context_threads(ctx) : 1)
    for (size_t i = 0; i < count; i++)
        if (!context_cancelled(ctx))
            parse_block(&blocks[i], t);
    TRY(context_poll(ctx));

    for (size_t i = 0; i < count; i++) {
        if (blocks[i].fault != FINE)
            return explain_fault(ctx, input, t, &blocks[i]);
        append_block(t, &blocks[i]);
    }
    return SPC_OK;
}
