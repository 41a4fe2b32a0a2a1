#include "picture/what_if.h"

#include <stdio.h>

#include "edit/operations.h"

static void forget_from(WhatIf *changes, size_t first) {
    for (; changes->redoable > first; changes->redoable--) {
        pattern_drop(&changes->at[changes->redoable - 1].grown);
        free(changes->at[changes->redoable - 1].sensor);
    }
}

void what_if_free(WhatIf *changes) {
    forget_from(changes, 0);
    free(changes->at);
}

Status what_if_toggle(Context *ctx, WhatIf *changes, Toggle toggle) {
    if (!RESERVE(changes->at, changes->capacity, changes->count + 1))
        return OUT_OF_MEMORY(ctx);
    forget_from(changes, changes->count);
    changes->at[changes->count++] = toggle;
    changes->redoable = changes->count;
    return SPC_OK;
}

static Status add_addition(Context *ctx, const char *sensor, Words *words) {
    TRY(words_add(ctx, words, "add-sensor", false));
    return words_add(ctx, words, sensor, true);
}

Status what_if_add(Context *ctx, WhatIf *changes, Pattern *p, const char *sensor) {
    AUTO(words_free) Words words = {0};
    AUTO(pattern_drop) Pattern *grown = NULL;
    AUTO_FREE char *own = mem_text(sensor);
    if (!own)
        return OUT_OF_MEMORY(ctx);
    TRY(add_addition(ctx, sensor, &words));
    TRY(operations_apply(ctx, p, words.at, words.count, NULL, &grown));
    if (grown->n != p->n)
        return FAIL(ctx, "that changes the states, so add it at the prompt, with mutate");
    TRY(what_if_toggle(ctx, changes, (Toggle){p->m, NEW_ROW}));
    changes->at[changes->count - 1].grown = TAKE(grown);
    changes->at[changes->count - 1].sensor = TAKE(own);
    return SPC_OK;
}

Pattern *what_if_grown(const WhatIf *changes) {
    for (size_t i = changes->count; i > 0; i--)
        if (changes->at[i - 1].grown)
            return changes->at[i - 1].grown;
    return NULL;
}

Status what_if_additions(Context *ctx, const WhatIf *changes, Words *words) {
    for (size_t i = 0; i < changes->count; i++)
        if (changes->at[i].sensor)
            TRY(add_addition(ctx, changes->at[i].sensor, words));
    return SPC_OK;
}

Toggle what_if_step(WhatIf *changes, int direction) {
    if (direction < 0) {
        do
            changes->count--;
        while (changes->at[changes->count].is_joined);
        return changes->at[changes->count];
    }
    Toggle first = changes->at[changes->count++];
    while (changes->count < changes->redoable && changes->at[changes->count].is_joined)
        changes->count++;
    return first;
}

bool what_if_is_toggled(const WhatIf *changes, int32_t row, int32_t column) {
    bool toggled = false;
    for (size_t i = 0; i < changes->count; i++)
        toggled ^= changes->at[i].row == row && changes->at[i].column == column;
    return toggled;
}

bool what_if_counts(const WhatIf *changes, size_t i) {
    Toggle toggle = changes->at[i];
    for (size_t later = i + 1; later < changes->count; later++)
        if (changes->at[later].row == toggle.row && changes->at[later].column == toggle.column)
            return false;
    return what_if_is_toggled(changes, toggle.row, toggle.column);
}

size_t what_if_net_count(const WhatIf *changes) {
    size_t count = 0;
    for (size_t i = 0; i < changes->count; i++)
        count += what_if_counts(changes, i);
    return count;
}

static Status add_position(Context *ctx, Words *words, int32_t position) {
    char text[16];
    snprintf(text, sizeof text, "%d", position + 1);
    return words_add(ctx, words, text, false);
}

Status what_if_operations(Context *ctx, const WhatIf *changes, const Pattern *p, Words *words) {
    AUTO_FREE char *off = mem_zeroed(changes->count + 1, 16);
    if (!off)
        return OUT_OF_MEMORY(ctx);
    char *end = off;
    for (size_t i = 0; i < changes->count; i++) {
        Toggle toggle = changes->at[i];
        if (toggle.column == NEW_ROW || !what_if_counts(changes, i))
            continue;
        if (toggle.column == WHOLE_ROW) {
            end += snprintf(end, 16, "%s%d", end > off ? "," : "", toggle.row + 1);
            continue;
        }
        bool present = pattern_find(p, toggle.row, toggle.column) != NONE;
        TRY(words_add(ctx, words, present ? "clear" : "set", false));
        TRY(add_position(ctx, words, toggle.row));
        TRY(add_position(ctx, words, toggle.column));
    }
    if (end == off)
        return SPC_OK;
    TRY(words_add(ctx, words, "remove-row", false));
    return words_add(ctx, words, off, false);
}
