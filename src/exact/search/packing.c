#include "exact/search/packing.h"

#include <string.h>

#include "exact/search/last_rows.h"

enum {
    NEWEST_ANCHORS = 8, /* older attacked rows have had their circuits packed already */
    MOST_RECALLED = 8,  /* lessons at one node */
    LONGEST_SPARE = 10, /* circuit that is handed down although it did not fit the packing */
};

/* Takes the rows at the end of the pool as a circuit, and packs it as often as it fits. */
static void add_circuit(Searcher *s, SearchNode *node, int32_t first) {
    if (searcher_is_full(s, RESERVE(s->circuits, s->circuit_capacity, s->circuit_count + 1))) {
        s->pool.count = first;
        return;
    }
    int32_t count = s->pool.count - first;
    int32_t times = finder_pack(&s->finder, s->pool.at + first, count);
    s->circuits[s->circuit_count++] = (Circuit){first, count, times > 0};
    node->end = s->circuit_count;
    node->slack -= times;
}

/* A row whose devices are all taken may change at no cost, and so makes a circuit worthless. */
static int32_t copy_by_device(Searcher *s, const SearchNode *node, const int32_t *rows,
                              int32_t count) {
    int32_t attacked = 0;
    for (int32_t k = 0; k < count; k++) {
        attacked += s->decided[rows[k]] == ATTACKED_ROW;
        if (s->decided[rows[k]] != UNDECIDED_ROW || finder_keeps(&s->finder, rows[k]))
            continue;
        int32_t price = finder_price(&s->finder, rows[k]);
        if (price == 0)
            return INT32_MAX;
        if (price <= node->budget)
            s->pool.at[s->pool.count++] = rows[k];
    }
    return attacked;
}

/* Appends the rows that the attack may still take. Returns how many are attacked already. The pool
 * has room for them all. */
static int32_t copy_undecided(Searcher *s, const SearchNode *node, const int32_t *rows,
                              int32_t count) {
    s->finder.tableau.work += 1 + count / 4;
    if (finder_counts_devices(&s->finder))
        return copy_by_device(s, node, rows, count);
    const int32_t *weight = s->ground->system->weight, budget = node->budget;
    const uint8_t *decided = s->decided;
    int32_t *end = s->pool.at + s->pool.count, attacked = 0;
    for (int32_t k = 0; k < count; k++) {
        int32_t row = rows[k];
        *end = row;
        end += (decided[row] == UNDECIDED_ROW) & (weight[row] <= budget);
        attacked += decided[row] == ATTACKED_ROW;
    }
    s->pool.count = (int32_t)(end - s->pool.at);
    return attacked;
}

/* A known circuit still holds, less its kept rows, unless more than its anchor is attacked.
 * `anchors` is 1 if the rows include that. */
static void adopt(Searcher *s, SearchNode *node, const int32_t *rows, int32_t count, int anchors) {
    int32_t first = s->pool.count;
    bool holds = copy_undecided(s, node, rows, count) <= anchors;
    int32_t end = s->pool.count;
    s->pool.count = first;
    for (int32_t k = first; holds && k < end; k++) {
        s->pool.at[s->pool.count] = s->pool.at[k];
        s->pool.count += !finder_keeps(&s->finder, s->pool.at[k]);
    }
    if (holds)
        add_circuit(s, node, first);
}

static bool make_room(Searcher *s, int32_t count) {
    return !searcher_is_full(s, RESERVE(s->pool.at, s->pool.capacity, s->pool.count + count + 1));
}

static void inherit(Searcher *s, SearchNode *node, const SearchNode *parent, bool packed) {
    for (size_t i = parent->first; i < parent->end && node->slack >= 0; i++) {
        Circuit circuit = s->circuits[i];
        int32_t first = s->pool.count;
        if (circuit.is_packed != packed || (!packed && circuit.count > LONGEST_SPARE) ||
            !make_room(s, circuit.count))
            continue;
        if (copy_undecided(s, node, s->pool.at + circuit.first, circuit.count) == 0)
            add_circuit(s, node, first);
        else
            s->pool.count = first;
    }
}

bool pack_known(Searcher *s, SearchNode *node, const SearchNode *parent) {
    int32_t newest = s->attacked.at[s->attacked.count - 1];
    inherit(s, node, parent, true);
    /* With no device to spare, one circuit decides, and a page of them is not worth writing. */
    bool wants_page = node->budget > 0 || !finder_counts_devices(&s->finder);
    if (node->slack >= 0 && newest < s->ground->system->m && wants_page) {
        const Page *page = book_page(s->ground->book, &s->scribe, newest);
        if (!page)
            return false;
        for (; *page != NONE && node->slack >= 0 && make_room(s, *page); page += *page + 1)
            adopt(s, node, page + 1, *page, 0);
    }
    inherit(s, node, parent, false);
    return true;
}

/* The shortest circuits that just one attacked row has, ascending by length. */
typedef struct {
    Positions at[MOST_RECALLED];
    int count;
} Recalled;

static void keep_if_short(Recalled *recalled, Positions rows) {
    if (recalled->count == MOST_RECALLED && rows.count >= recalled->at[MOST_RECALLED - 1].count)
        return;
    int place = recalled->count < MOST_RECALLED ? recalled->count++ : MOST_RECALLED - 1;
    for (; place > 0 && recalled->at[place - 1].count > rows.count; place--)
        recalled->at[place] = recalled->at[place - 1];
    recalled->at[place] = rows;
}

static bool make_room_for_hits(Searcher *s, int32_t count) {
    size_t before = s->hit_capacity;
    if (searcher_is_full(s, RESERVE(s->hits, s->hit_capacity, count)))
        return false;
    memset(s->hits + before, 0, s->hit_capacity - before);
    return true;
}

/* The circuits that are remembered for an attacked row. */
static Positions lessons_of(const Searcher *s, const Lessons *lessons, int32_t place) {
    RowLessons *own = lessons->of_row[s->attacked.at[place]];
    return own ? (Positions){own->circuits, MIN(own->count, LESSONS_A_ROW)} : (Positions){0};
}

/* Counts the attacked rows of each circuit, and then keeps those with one and clears the counts. */
static void recall(Searcher *s, const Lessons *lessons, Recalled *recalled) {
    if (lessons->places.count == 0 || !make_room_for_hits(s, lessons->places.count))
        return;
    uint8_t *hits = s->hits;
    int32_t first = s->query.aim.is_state; /* a state's probe is no row */
    for (int32_t i = first; i < s->attacked.count; i++) {
        Positions circuits = lessons_of(s, lessons, i);
        for (int32_t k = 0; k < circuits.count; k++)
            hits[circuits.at[k]]++;
        s->finder.tableau.work += (int64_t)(circuits.count / 8) * 2;
    }
    for (int32_t i = first; i < s->attacked.count; i++) {
        Positions circuits = lessons_of(s, lessons, i);
        for (int32_t k = 0; k < circuits.count; k++) {
            if (hits[circuits.at[k]] == 1)
                keep_if_short(recalled, lesson_rows(lessons, circuits.at[k]));
            hits[circuits.at[k]] = 0;
        }
    }
}

void pack_recalled(Searcher *s, SearchNode *node, bool with_own) {
    Recalled recalled;
    recalled.count = 0;
    recall(s, &s->ground->lessons, &recalled);
    if (with_own)
        recall(s, &s->lessons, &recalled);
    for (int i = 0; i < recalled.count && node->slack >= 0 && make_room(s, recalled.at[i].count);
         i++)
        adopt(s, node, recalled.at[i].at, recalled.at[i].count, 1);
}

static void learn(Searcher *s, int32_t anchor) {
    if (anchor < s->ground->system->m)
        s->finder.tableau.was_full |=
            !lessons_add(&s->lessons, s->finder.whole.at, s->finder.whole.count);
}

SearchVerdict weigh_attack(Searcher *s, int32_t first) {
    Positions rows = {s->pool.at + first, s->pool.count - first};
    bool meets_aim = false, within_attacked = true;
    s->pool.count = first;
    for (int32_t k = 0; k < rows.count; k++) {
        meets_aim |= rows.at[k] == s->target;
        within_attacked &= s->decided[rows.at[k]] == ATTACKED_ROW ||
                           s->finder.tableau.system->weight[rows.at[k]] == 0;
    }
    /* An attack that holds a smaller one is never the smallest: subtract that. */
    if (!meets_aim)
        return within_attacked ? REFUTED : UNSETTLED;
    int32_t size = system_attack_size(s->finder.tableau.system, &rows);
    if (size < s->best_size &&
        !searcher_is_full(s, RESERVE(s->best.at, s->best.capacity, rows.count))) {
        memcpy(s->best.at, rows.at, (size_t)rows.count * sizeof *rows.at);
        s->best.count = rows.count;
        s->best_size = size;
    }
    return size <= s->query.limit && !s->query.root_only ? ATTAINED : UNSETTLED;
}

/* Rows that only the anchor's one vector has are parallel to it, and so attacked as well. */
static void pack_parallel_rows(Searcher *s, SearchNode *node, int32_t anchor) {
    Tableau *t = &s->finder.tableau;
    if (t->holder_count[anchor] != 1 || tableau_holders(t, anchor) != 1)
        return;
    Vector v = t->vectors[t->holders[0].index];
    for (int32_t k = 0; k < v.count && node->slack >= 0; k++) {
        int32_t row = v.at[k].index;
        if (t->holder_count[row] > 1 || finder_room(&s->finder, row) <= 0 ||
            finder_keeps(&s->finder, row) ||
            searcher_is_full(s, RESERVE(s->pool.at, s->pool.capacity, s->pool.count + 1)))
            continue;
        s->pool.at[s->pool.count++] = row;
        add_circuit(s, node, s->pool.count - 1);
    }
    t->work += v.count;
}

static SearchVerdict pack_through(Searcher *s, SearchNode *node, int32_t anchor, bool *stopped) {
    Tableau *t = &s->finder.tableau;
    if (t->full) {
        *stopped = true;
        return UNSETTLED;
    }
    pack_parallel_rows(s, node, anchor);
    while (node->slack >= 0) {
        bool needed = anchor == s->target && (node->end == node->first || s->query.root_only);
        int32_t first = s->pool.count;
        Checkpoint before = tableau_checkpoint(t);
        Discovery found =
            finder_search(&s->finder, anchor, needed ? SIZE_MAX : node->effort, &s->pool);
        tableau_undo(t, before);
        if (needed)
            node->effort = MAX(node->effort, 2 * s->finder.last_length);
        *stopped = found == INTERRUPTED;
        if (found == FOUND_CIRCUIT)
            learn(s, anchor);
        if (found != FOUND_CIRCUIT)
            return found == FOUND_ATTACK ? weigh_attack(s, first) : UNSETTLED;
        add_circuit(s, node, first);
    }
    return REFUTED;
}

SearchVerdict pack_afresh(Searcher *s, SearchNode *node, bool *stopped) {
    searcher_pivot_kept(s);
    SearchVerdict verdict = UNSETTLED;
    int32_t oldest = MAX(s->attacked.count - NEWEST_ANCHORS, 1);
    for (int32_t i = s->attacked.count - 1; i >= oldest && verdict == UNSETTLED && !*stopped; i--)
        verdict = pack_through(s, node, s->attacked.at[i], stopped);
    return verdict == UNSETTLED && !*stopped ? pack_through(s, node, s->target, stopped) : verdict;
}

SearchVerdict pack_last_rows(Searcher *s, SearchNode *node, bool *stopped) {
    int32_t first = s->pool.count;
    last_rows_find(s, node->budget);
    add_circuit(s, node, first);
    *stopped = s->finder.tableau.full;
    return node->slack < 0 ? REFUTED : UNSETTLED;
}
