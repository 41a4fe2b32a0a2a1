#include "core/labels.h"

#include <stdio.h>
#include <string.h>

#include "core/memory.h"
#include "core/number.h"
#include "core/text.h"

/* Labels are numbered until the first one that is not a default label; from then on all are
 * spelled out, with a hash table for lookup. */
struct Labels {
    atomic_int references;
    char prefix;
    int32_t count;
    int32_t last_number; /* default labels are never reused, even after a removal */
    int32_t *numbers;    /* ascending; NULL means 1 .. count */
    size_t number_capacity;
    bool spelled;
    char *text;
    size_t *offsets;
    size_t text_size, text_capacity, offset_capacity;
    int32_t *slots; /* position + 1, or 0 when empty */
    size_t slot_count;
};

Status labels_new(Context *ctx, char prefix, int32_t count, Labels **out) {
    Labels *labels = mem_zeroed(1, sizeof *labels);
    if (!labels)
        return OUT_OF_MEMORY(ctx);
    atomic_init(&labels->references, 1);
    labels->prefix = prefix;
    labels->count = labels->last_number = count;
    *out = labels;
    return SPC_OK;
}

Labels *labels_retain(Labels *labels) {
    atomic_fetch_add(&labels->references, 1);
    return labels;
}

void labels_drop(Labels **labels) {
    Labels *dropped = TAKE(*labels);
    if (!dropped || atomic_fetch_sub(&dropped->references, 1) > 1)
        return;
    free(dropped->numbers);
    free(dropped->text);
    free(dropped->offsets);
    free(dropped->slots);
    free(dropped);
}

int32_t labels_count(const Labels *labels) {
    return labels->count;
}

bool labels_are_plain(const Labels *labels) {
    return !labels->spelled && !labels->numbers;
}

size_t labels_bytes(const Labels *labels) {
    return sizeof *labels + labels->text_capacity + labels->offset_capacity * sizeof(size_t) +
           (labels->number_capacity + labels->slot_count) * sizeof(int32_t);
}

static int32_t number_at(const Labels *labels, int32_t position) {
    return labels->numbers ? labels->numbers[position] : position + 1;
}

static const char *spell(char prefix, int32_t number, LabelBuffer *buffer) {
    char *at = buffer->text + sizeof buffer->text;
    *--at = '\0';
    for (; number > 0; number /= 10)
        *--at = (char)('0' + number % 10);
    *--at = prefix;
    return at;
}

const char *labels_get(const Labels *labels, int32_t position, LabelBuffer *buffer) {
    if (labels->spelled)
        return labels->text + labels->offsets[position];
    return spell(labels->prefix, number_at(labels, position), buffer);
}

/* The number in a default label such as r12, or 0 for any other text. */
static int32_t default_number(const Labels *labels, const char *text) {
    int64_t number;
    if (text[0] != labels->prefix || !is_digit(text[1]) || text[1] == '0')
        return 0;
    return parse_integer(text + 1, &number) && number < INT32_MAX / 2 ? (int32_t)number : 0;
}

static int32_t *find_slot(const Labels *labels, const char *text) {
    uint64_t hash = UINT64_C(14695981039346656037); /* FNV-1a */
    for (const char *at = text; *at; at++)
        hash = (hash ^ (unsigned char)*at) * UINT64_C(1099511628211);
    for (size_t i = hash ^ hash >> 32;; i++) {
        int32_t *slot = &labels->slots[i & (labels->slot_count - 1)];
        if (*slot == 0 || strcmp(labels->text + labels->offsets[*slot - 1], text) == 0)
            return slot;
    }
}

int32_t labels_find(const Labels *labels, const char *text) {
    if (labels->spelled)
        return labels->slot_count ? *find_slot(labels, text) - 1 : -1;
    int32_t number = default_number(labels, text), low = 0, high = labels->count;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        if (number_at(labels, middle) < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low < labels->count && number_at(labels, low) == number ? low : -1;
}

static bool grow_slots(Labels *labels) {
    size_t count = labels->slot_count ? labels->slot_count * 2 : 16;
    int32_t *slots = mem_zeroed(count, sizeof *slots);
    if (!slots)
        return false;
    free(labels->slots);
    labels->slots = slots;
    labels->slot_count = count;
    for (int32_t i = 0; i < labels->count; i++)
        *find_slot(labels, labels->text + labels->offsets[i]) = i + 1;
    return true;
}

static bool push_text(Labels *labels, const char *text) {
    size_t size = strlen(text) + 1, count = (size_t)labels->count + 1;
    if (!RESERVE(labels->text, labels->text_capacity, labels->text_size + size) ||
        !RESERVE(labels->offsets, labels->offset_capacity, count) ||
        (count * 2 > labels->slot_count && !grow_slots(labels)))
        return false;
    memcpy(labels->text + labels->text_size, text, size);
    labels->offsets[labels->count++] = labels->text_size;
    labels->text_size += size;
    *find_slot(labels, text) = labels->count;
    return true;
}

static bool push_number(Labels *labels, int32_t number) {
    bool was_plain = !labels->numbers;
    if (!was_plain || number != labels->count + 1) {
        if (!RESERVE(labels->numbers, labels->number_capacity, labels->count + 1))
            return false;
        for (int32_t i = 0; was_plain && i < labels->count; i++)
            labels->numbers[i] = i + 1;
        labels->numbers[labels->count] = number;
    }
    labels->count++;
    return true;
}

static bool spell_out(Labels *labels) {
    int32_t count = labels->count;
    labels->spelled = true;
    labels->count = 0;
    LabelBuffer buffer;
    for (int32_t i = 0; i < count; i++)
        if (!push_text(labels, spell(labels->prefix, number_at(labels, i), &buffer)))
            return false;
    return true;
}

Status labels_append(Context *ctx, Labels *labels, const char *text) {
    LabelBuffer buffer;
    if (!text)
        text = spell(labels->prefix, labels->last_number + 1, &buffer);
    if (*text == '\0')
        return FAIL(ctx, "a label cannot be empty");
    if (strlen(text) > LABEL_LIMIT)
        return FAIL(ctx, "a label is longer than the label limit of 1,000 bytes");
    if (!utf8_valid(text))
        return FAIL(ctx, "the label '%s' is not valid UTF-8", text);
    int32_t number = default_number(labels, text);
    bool is_next = number > labels->last_number;
    if (!is_next && labels_find(labels, text) >= 0)
        return FAIL(ctx, "the label '%s' is used twice", text);
    labels->last_number = MAX(labels->last_number, number);
    bool added = is_next && !labels->spelled
                     ? push_number(labels, number)
                     : (labels->spelled || spell_out(labels)) && push_text(labels, text);
    return added ? SPC_OK : OUT_OF_MEMORY(ctx);
}

Status labels_select(Context *ctx, const Labels *labels, const bool *keep, char prefix,
                     Labels **out) {
    AUTO(labels_drop) Labels *copy = NULL;
    TRY(labels_new(ctx, prefix, 0, &copy));
    copy->spelled = labels->spelled;
    copy->last_number = labels->last_number;
    for (int32_t i = 0; i < labels->count; i++) {
        if (keep && !keep[i])
            continue;
        const char *text = labels->spelled ? labels->text + labels->offsets[i] : NULL;
        if (!(text ? push_text(copy, text) : push_number(copy, number_at(labels, i))))
            return OUT_OF_MEMORY(ctx);
        if (text)
            copy->last_number = MAX(copy->last_number, default_number(copy, text));
    }
    *out = TAKE(copy);
    return SPC_OK;
}
