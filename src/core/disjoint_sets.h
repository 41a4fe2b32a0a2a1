/* Sets of positions that are joined as they are found to belong together. */
#pragma once

#include <stdint.h>

/* Each position has a parent in its set, and the root is its own. This halves the way there. */
static inline int32_t root_of(int32_t *parent, int32_t position) {
    while (parent[position] != position) {
        parent[position] = parent[parent[position]];
        position = parent[position];
    }
    return position;
}
