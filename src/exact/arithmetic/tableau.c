#include "exact/arithmetic/tableau.h"

#include <string.h>

static const int64_t MOST_STORED = 40000000; /* about a gigabyte */
static const double PIVOT_THRESHOLD = 0.1;
enum { MOST_SCALED = 150 }; /* entries, in place of one inversion */

Status tableau_init(Context *ctx, Tableau *t, const System *s, bool undoable) {
    *t = (Tableau){s, undoable};
    t->vectors = arena_copy(&t->memory, s->columns, (size_t)s->n, sizeof *s->columns);
    t->spent = ARENA_ZEROED(&t->memory, bool, s->n);
    t->listed = ARENA_ZEROED(&t->memory, bool, s->n);
    t->holders = ARENA_ARRAY(&t->memory, Scalar, s->n);
    t->room = ARENA_ARRAY(&t->memory, Scalar, undoable ? s->n : 0);
    t->pivots = ARENA_ARRAY(&t->memory, Pivot, s->n);
    t->holder_count = ARENA_ARRAY(&t->memory, int32_t, s->m + 1);
    t->by_row = ARENA_ZEROED(&t->memory, Scalar, s->m + 1);
    t->first_link = arena_filled(&t->memory, s->m + 1, NONE);
    if (t->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row <= s->m; row++)
        t->holder_count[row] = degree(&s->by_row, row);
    return SPC_OK;
}

static void release(Tableau *t, int32_t column, Vector v) {
    if (v.at == t->system->columns[column].at)
        return;
    t->stored -= v.count;
    free(v.at);
}

void tableau_free(Tableau *t) {
    for (size_t i = 0; t->undoable && i < t->update_count; i++)
        release(t, t->updates[i].column, t->updates[i].before);
    for (int32_t column = 0; t->vectors && column < t->system->n; column++)
        release(t, column, t->vectors[column]);
    free(t->updates);
    free(t->links);
    arena_free(&t->memory);
    *t = (Tableau){0};
}

static const Scalar *find_entry(Vector v, int32_t row) {
    const Scalar *at = v.at;
    for (int32_t count = v.count, half; count > 1; count -= half)
        at += at[half = count / 2].index <= row ? half : 0;
    return v.count > 0 && at->index == row ? at : NULL;
}

static int32_t list_holder(Tableau *t, int32_t column, int32_t row, int32_t count) {
    const Scalar *entry =
        t->spent[column] || t->listed[column] ? NULL : find_entry(t->vectors[column], row);
    if (!entry)
        return count;
    t->listed[column] = true;
    t->holders[count] = *entry;
    t->holders[count].index = column;
    return count + 1;
}

int32_t tableau_holders(Tableau *t, int32_t row) {
    const Adjacency *rows = &t->system->by_row;
    int32_t count = 0, wanted = t->holder_count[row];
    for (int32_t k = t->first_link[row]; k != NONE && count < wanted; k = t->links[k].next)
        count = list_holder(t, t->links[k].column, row, count);
    for (int32_t k = rows->start[row]; k < rows->start[row + 1] && count < wanted; k++)
        count = list_holder(t, rows->index[k], row, count);
    for (int32_t i = 0; i < count; i++)
        t->listed[t->holders[i].index] = false;
    t->work += count + 1;
    return count;
}

static void count_holders(Tableau *t, Vector v, int32_t change) {
    for (int32_t i = 0; i < v.count; i++)
        t->holder_count[v.at[i].index] += change;
}

static void gain_row(Tableau *t, int32_t column, int32_t row) {
    t->links[t->link_count] = (TableauLink){row, column, t->first_link[row]};
    t->first_link[row] = (int32_t)t->link_count++;
    t->holder_count[row]++;
}

/* Records an update, and returns room for the column with `more` entries, or NULL. */
static Scalar *begin_update(Tableau *t, int32_t column, int32_t pivot, Scalar factor,
                            int32_t more) {
    Vector before = t->vectors[column];
    bool can_record = t->stored + (int64_t)t->link_count <= MOST_STORED &&
                      RESERVE(t->updates, t->update_capacity, t->update_count + 1) &&
                      RESERVE(t->links, t->link_capacity, t->link_count + (size_t)more);
    Scalar *room = can_record ? mem_alloc((size_t)before.count + (size_t)more, sizeof *room) : NULL;
    if (!room) {
        t->full = true;
        return NULL;
    }
    t->updates[t->update_count++] =
        (Update){column, pivot, factor, SCALAR_ZERO, before, t->link_count};
    return room;
}

static void end_update(Tableau *t, int32_t column, Vector after) {
    if (!t->undoable)
        release(t, column, t->vectors[column]);
    t->vectors[column] = after;
    t->stored += after.count;
    t->work += after.count + 8;
}

/* Appends a column's entries, times the scale unless that is zero. */
static void copy_scaled(const Field *field, const Scalar *from, int32_t count, Scalar scale,
                        Vector *to) {
    for (int32_t i = 0; i < count; i++)
        to->at[to->count++] =
            scalar_is_zero(scale) ? from[i] : scalar_multiply(field, from[i], scale);
}

static void eliminate_from(Tableau *t, Scalar holder, const Pivot *pivot) {
    const Field field = t->system->field;
    int32_t column = holder.index;
    bool scales = scalar_is_zero(pivot->inverse);
    Scalar scale = scales ? pivot->entry : SCALAR_ZERO;
    Scalar factor = scales ? holder : scalar_multiply(&field, holder, pivot->inverse);
    Vector a = t->vectors[column], b = t->vectors[pivot->column];
    Vector after = {begin_update(t, column, pivot->column, factor, b.count), 0};
    if (!after.at)
        return;
    t->updates[t->update_count - 1].scale = scale;
    int32_t i = 0;
    for (int32_t j = 0; j < b.count; j++) {
        int32_t row = b.at[j].index, first = i;
        while (i < a.count && a.at[i].index <= row)
            i++;
        copy_scaled(&field, a.at + first, i - first, scale, &after);
        bool had = i > first && a.at[i - 1].index == row;
        Scalar own = had ? after.at[--after.count] : (Scalar){.index = row};
        Scalar entry = scalar_less_product(&field, own, factor, b.at[j]);
        if (row == pivot->row || scalar_is_zero(entry)) {
            t->holder_count[row] -= had;
            continue;
        }
        after.at[after.count++] = entry;
        if (!had)
            gain_row(t, column, row);
    }
    copy_scaled(&field, a.at + i, a.count - i, scale, &after);
    end_update(t, column, after);
}

/* An entry's size within its vector. Small floats make unstable pivots; all residues are alike. */
static double prominence(const Tableau *t, Scalar holder) {
    if (field_is_modular(&t->system->field))
        return 1;
    Vector v = t->vectors[holder.index];
    double largest = 0;
    for (int32_t i = 0; i < v.count; i++)
        largest = MAX(largest, fabs(v.at[i].real));
    return fabs(holder.real) / largest;
}

/* The shortest of the stable holders, since it spreads the fewest entries. */
static int32_t choose_pivot(const Tableau *t, int32_t count) {
    double most = 0;
    for (int32_t i = 0; i < count; i++) {
        double size = prominence(t, t->holders[i]);
        most = MAX(most, size);
    }
    int32_t best = 0, shortest = INT32_MAX;
    for (int32_t i = 0; i < count; i++) {
        int32_t length = t->vectors[t->holders[i].index].count;
        if (length < shortest && prominence(t, t->holders[i]) >= PIVOT_THRESHOLD * most)
            best = i, shortest = length;
    }
    return best;
}

static bool rather_scales(const Tableau *t, int32_t count, Scalar chosen) {
    if (!t->undoable || !field_is_modular(&t->system->field) ||
        scalar_is_unit(&t->system->field, chosen))
        return false;
    int64_t entries = -t->vectors[chosen.index].count;
    for (int32_t i = 0; i < count; i++)
        entries += t->vectors[t->holders[i].index].count;
    return entries <= MOST_SCALED;
}

void tableau_pivot(Tableau *t, int32_t row) {
    const Field *field = &t->system->field;
    int32_t count = t->full ? 0 : tableau_holders(t, row);
    if (count == 0)
        return;
    Scalar chosen = t->holders[choose_pivot(t, count)];
    Pivot *pivot = &t->pivots[t->pivot_count++];
    *pivot = (Pivot){row, chosen.index, chosen, SCALAR_ZERO};
    if (!rather_scales(t, count, chosen))
        pivot->inverse = scalar_invert(field, chosen);
    t->spent[pivot->column] = true;
    count_holders(t, t->vectors[pivot->column], -1);
    for (int32_t i = 0; i < count && !t->full; i++)
        if (t->holders[i].index != pivot->column)
            eliminate_from(t, t->holders[i], pivot);
}

static void add_probe_entry(Tableau *t, int32_t column, int sign) {
    Vector before = t->vectors[column],
           after = {begin_update(t, column, NONE, SCALAR_ZERO, 1), before.count};
    if (!after.at)
        return;
    memcpy(after.at, before.at, (size_t)before.count * sizeof *before.at);
    after.at[after.count] = scalar_of_integer(&t->system->field, sign);
    after.at[after.count++].index = t->system->m;
    gain_row(t, column, t->system->m);
    end_update(t, column, after);
}

void tableau_probe(Tableau *t, int32_t state) {
    int32_t ends[2];
    system_state_ends(t->system, state, ends);
    add_probe_entry(t, ends[0], 1);
    if (ends[1] != NONE)
        add_probe_entry(t, ends[1], -1);
}

void tableau_undo(Tableau *t, Checkpoint checkpoint) {
    while (t->pivot_count > checkpoint.pivots) {
        int32_t column = t->pivots[--t->pivot_count].column;
        t->spent[column] = false;
        count_holders(t, t->vectors[column], 1);
    }
    while (t->update_count > checkpoint.updates) {
        const Update *update = &t->updates[--t->update_count];
        count_holders(t, t->vectors[update->column], -1);
        count_holders(t, update->before, 1);
        release(t, update->column, t->vectors[update->column]);
        t->vectors[update->column] = update->before;
        for (; t->link_count > update->links_before; t->link_count--)
            t->first_link[t->links[t->link_count - 1].row] = t->links[t->link_count - 1].next;
    }
}

static void invert_pivots(Tableau *t, size_t first) {
    size_t count = 0;
    for (size_t k = first; k < t->pivot_count; k++)
        if (scalar_is_zero(t->pivots[k].inverse))
            t->holders[count++] = t->pivots[k].entry;
    scalars_invert(&t->system->field, t->holders, count, t->room);
    count = 0;
    for (size_t k = first; k < t->pivot_count; k++)
        if (scalar_is_zero(t->pivots[k].inverse))
            t->pivots[k].inverse = t->holders[count++];
}

/* A pivot's vector has none of the earlier pivot rows, so they can be solved for from the last. */
void tableau_express(Tableau *t, size_t first) {
    const Field *field = &t->system->field;
    if (t->undoable)
        invert_pivots(t, first);
    for (size_t k = t->pivot_count; k-- > first;) {
        Vector v = t->vectors[t->pivots[k].column];
        Scalar sum = SCALAR_ZERO;
        for (int32_t i = 0; i < v.count; i++)
            if (!scalar_is_zero(t->by_row[v.at[i].index]))
                sum = scalar_less_product(field, sum, t->by_row[v.at[i].index], v.at[i]);
        t->by_row[t->pivots[k].row] = scalar_multiply(field, sum, t->pivots[k].inverse);
        t->work += v.count / 4;
    }
}

void tableau_shift(const Tableau *t, Scalar *x) {
    const Field *field = &t->system->field;
    for (size_t i = t->update_count; i-- > 0;) {
        const Update *u = &t->updates[i];
        if (u->pivot == NONE || scalar_is_zero(x[u->column]))
            continue;
        x[u->pivot] = scalar_less_product(field, x[u->pivot], u->factor, x[u->column]);
        if (!scalar_is_zero(u->scale))
            x[u->column] = scalar_multiply(field, x[u->column], u->scale);
    }
}

void tableau_solve(const Tableau *t, Scalar *changes, Scalar *x) {
    const Field *field = &t->system->field;
    for (const Pivot *pivot = t->pivots; pivot < t->pivots + t->pivot_count; pivot++) {
        if (scalar_is_zero(changes[pivot->row]))
            continue;
        Scalar amount = scalar_multiply(field, changes[pivot->row], pivot->inverse);
        Vector v = t->vectors[pivot->column];
        for (int32_t i = 0; i < v.count; i++) {
            Scalar *change = &changes[v.at[i].index];
            *change = scalar_less_product(field, *change, amount, v.at[i]);
        }
        if (x)
            x[pivot->column] = amount;
    }
    if (x)
        tableau_shift(t, x);
}
