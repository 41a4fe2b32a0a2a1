#include "core/naming.h"

#include "core/memory.h"

Status naming_set(Context *ctx, Naming *n, int32_t row, const char *name) {
    if (!name || !*name)
        return SPC_OK;
    if (!n->names) /* with no prefix, no name is a default label, and so all are stored as text */
        TRY(labels_new(ctx, '\0', 0, &n->names));
    int32_t place = naming_find(n, name);
    if (place < 0) {
        place = naming_count(n);
        TRY(labels_append(ctx, n->names, name));
        TRY(positions_add(ctx, &n->first_row, row));
    }
    while (n->of_row.count <= row)
        TRY(positions_add(ctx, &n->of_row, -1));
    n->of_row.at[row] = place;
    return SPC_OK;
}

void naming_free(Naming *n) {
    labels_drop(&n->names);
    positions_free(&n->of_row);
    positions_free(&n->first_row);
}

const char *naming_name(const Naming *n, int32_t place) {
    return place < 0 ? NULL : labels_get(n->names, place, NULL);
}

const char *naming_get(const Naming *n, int32_t row) {
    return naming_name(n, naming_place(n, row));
}

int32_t naming_find(const Naming *n, const char *name) {
    return n->names ? labels_find(n->names, name) : -1;
}
