#include "result/lists.h"

#include "grid/facts.h"

static Value position_item(const List *list, int64_t i, Item *storage) {
    (void)storage;
    return POSITION_VALUE(((const int32_t *)list->data)[i]);
}

List positions_view(const int32_t *positions, int32_t count) {
    return (List){.count = count, .get = position_item, .data = positions};
}

Value position_list(Result *result, const int32_t *positions, int32_t count) {
    const int32_t *copy = arena_copy(&result->memory, positions, (size_t)count, sizeof *copy);
    return computed_list(result, positions_view(copy, count));
}

static Value real_item(const List *list, int64_t i, Item *storage) {
    (void)storage;
    return REAL_VALUE(((const double *)list->data)[i]);
}

Value real_list(Result *result, const double *numbers, int32_t count) {
    const double *copy = arena_copy(&result->memory, numbers, (size_t)count, sizeof *copy);
    return computed_list(result, (List){.count = count, .get = real_item, .data = copy});
}

/* The i-th position left is i plus the number of excluded ones before it. */
static Value complement_item(const List *list, int64_t i, Item *storage) {
    (void)storage;
    const int32_t *excluded = list->data;
    int64_t low = 0, high = list->number;
    while (low < high) {
        int64_t middle = low + (high - low) / 2;
        if (excluded[middle] - middle <= i)
            low = middle + 1;
        else
            high = middle;
    }
    return POSITION_VALUE(i + low);
}

Value complement_list(Result *result, const int32_t *excluded, int32_t count, int32_t total) {
    const int32_t *copy = arena_copy(&result->memory, excluded, (size_t)count, sizeof *copy);
    return computed_list(result, (List){total - count, complement_item, copy, NULL, count});
}

static Value label_item(const List *list, int64_t i, Item *storage) {
    Value position = list_get(list->data, i, storage);
    return STATIC_TEXT(labels_get(list->extra, (int32_t)position.integer - 1, &storage->label));
}

static void release_labels(void *held) {
    Labels *labels = held;
    labels_drop(&labels);
}

Value label_list(Result *result, Labels *labels, Value positions) {
    if (positions.kind != IS_LIST || !result_hold(result, labels_retain(labels), release_labels))
        return NULL_VALUE;
    return computed_list(result,
                         (List){positions.list->count, label_item, positions.list, labels, 0});
}

void put_lines(Record *record, const char *key, const char *label_key, Labels *labels,
               const Positions *positions) {
    Value list = position_list(record->owner, positions->at, positions->count);
    put(record, key, list);
    put(record, label_key, label_list(record->owner, labels, list));
}

Value fact_value(const Pattern *p, int32_t row, Fact fact) {
    FactValue value = fact_table_value(&p->facts, row, fact);
    if (fact == FACT_SIGMA && value.number <= 0)
        return row_is_law(p, row) ? REAL_VALUE(0) : NULL_VALUE;
    switch (FACT_RULES[fact].type) {
    case FLAG_FACT: return FLAG_VALUE(value.number != 0);
    case TEXT_FACT: return value.text ? STATIC_TEXT(value.text) : NULL_VALUE;
    default: return REAL_VALUE(value.number);
    }
}
