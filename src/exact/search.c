/* A node has some rows decided as attacked, and some as kept. Every circuit through an attacked row
 * needs one more attacked row, so a packing of such circuits into the rows' weights bounds what the
 * attack must still cost. The node branches on which row of one circuit is the first attacked. */
#include "exact/search.h"

#include <string.h>

enum { UNDECIDED_ROW, ATTACKED_ROW, KEPT_ROW };
enum {
    NEWEST_ANCHORS = 8, /* older attacked rows have had their circuits packed already */
    SPLIT_DEPTH = 3,    /* the branchings above which all parts of a query walk alike */
    DEEPEST = 8000,     /* so that the stack holds */
    SHORT_SEARCH = 48,  /* pivots that a circuit which only improves the bound may always take */
};

typedef struct {
    int32_t slack;     /* the limit, less the attacked rows and less the packing */
    size_t first, end; /* its circuits */
    size_t effort;     /* pivots for an optional circuit; it depends on the path alone */
    int branchings;
} Node;

Status searcher_init(Context *ctx, Searcher *s, const System *system, const int32_t *floor,
                     bool (*must_stop)(void *owner), void *owner) {
    *s = (Searcher){0};
    TRY(finder_init(ctx, &s->finder, system));
    s->finder.floor = floor;
    s->finder.must_stop = must_stop;
    s->finder.owner = owner;
    s->decided = ARENA_ZEROED(&s->finder.memory, uint8_t, system->m + 1);
    s->attacked.at = ARENA_ARRAY(&s->finder.memory, int32_t, system->m + 1);
    return s->finder.memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

void searcher_free(Searcher *s) {
    finder_free(&s->finder);
    positions_free(&s->pool);
    positions_free(&s->best);
    free(s->circuits);
}

static bool out_of_memory(Searcher *s, bool allocated) {
    s->finder.tableau.full |= !allocated;
    return s->finder.tableau.full;
}

static void set_attacked(Searcher *s, int32_t row) {
    s->decided[row] = ATTACKED_ROW;
    s->finder.used[row] = PROTECTED;
    s->attacked.at[s->attacked.count++] = row;
}

static void unset_attacked(Searcher *s) {
    int32_t row = s->attacked.at[--s->attacked.count];
    s->decided[row] = UNDECIDED_ROW;
    s->finder.used[row] = 0;
}

/* Packs the circuit at the end of the pool as often as it fits. */
static void pack_circuit(Searcher *s, Node *node, int32_t first) {
    int32_t times = PROTECTED;
    for (int32_t k = first; k < s->pool.count; k++)
        times = MIN(times, finder_room(&s->finder, s->pool.at[k]));
    if (times <= 0 ||
        out_of_memory(s, RESERVE(s->circuits, s->circuit_capacity, s->circuit_count + 1))) {
        s->pool.count = first;
        return;
    }
    for (int32_t k = first; k < s->pool.count; k++)
        s->finder.used[s->pool.at[k]] += times;
    s->circuits[s->circuit_count++] = (Circuit){(size_t)first, s->pool.count - first};
    node->end = s->circuit_count;
    node->slack -= times;
}

/* The parent's circuits still hold, less their kept rows, unless a row of theirs is attacked. */
static void inherit(Searcher *s, Node *node, const Node *parent) {
    for (size_t i = parent->first; i < parent->end && node->slack >= 0; i++) {
        Circuit circuit = s->circuits[i];
        int32_t first = s->pool.count;
        if (out_of_memory(s, RESERVE(s->pool.at, s->pool.capacity, first + circuit.count)))
            return;
        for (int32_t k = 0; k < circuit.count; k++) {
            int32_t row = s->pool.at[circuit.first + (size_t)k];
            if (s->decided[row] != KEPT_ROW)
                s->pool.at[s->pool.count++] = row;
        }
        pack_circuit(s, node, first);
        s->finder.tableau.work += circuit.count;
    }
}

/* Judges the attack at the end of the pool, and takes it off. */
static Verdict weigh_attack(Searcher *s, int32_t first) {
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
        !out_of_memory(s, RESERVE(s->best.at, s->best.capacity, rows.count))) {
        memcpy(s->best.at, rows.at, (size_t)rows.count * sizeof *rows.at);
        s->best.count = rows.count;
        s->best_size = size;
    }
    return size <= s->query.limit && !s->query.root_only ? ATTAINED : UNSETTLED;
}

/* Rows that only the anchor's one vector has are parallel to it, and so attacked as well. */
static void pack_parallel_rows(Searcher *s, Node *node, int32_t anchor) {
    Tableau *t = &s->finder.tableau;
    if (t->holder_count[anchor] != 1 || tableau_holders(t, anchor) != 1)
        return;
    Vector v = t->vectors[t->holders[0].index];
    for (int32_t k = 0; k < v.count && node->slack >= 0; k++) {
        int32_t row = v.at[k].index;
        if (t->holder_count[row] > 1 || finder_keeps(&s->finder, row) ||
            out_of_memory(s, RESERVE(s->pool.at, s->pool.capacity, s->pool.count + 1)))
            continue;
        s->pool.at[s->pool.count++] = row;
        pack_circuit(s, node, s->pool.count - 1);
    }
    t->work += v.count;
}

static Verdict pack_through(Searcher *s, Node *node, int32_t anchor, bool *stopped) {
    Tableau *t = &s->finder.tableau;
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
        if (found != FOUND_CIRCUIT)
            return found == FOUND_ATTACK ? weigh_attack(s, first) : UNSETTLED;
        pack_circuit(s, node, first);
    }
    return REFUTED;
}

static Verdict pack(Searcher *s, Node *node, const Node *parent, bool *stopped) {
    inherit(s, node, parent);
    Verdict verdict = UNSETTLED;
    int32_t oldest = MAX(s->attacked.count - NEWEST_ANCHORS, 1);
    for (int32_t i = s->attacked.count - 1; i >= oldest - 1 && verdict == UNSETTLED && !*stopped;
         i--)
        verdict = node->slack < 0
                      ? REFUTED
                      : pack_through(s, node, s->attacked.at[i < oldest ? 0 : i], stopped);
    return verdict;
}

/* A row with more room than the slack cannot be attacked. This copies the circuit with the fewest
 * other rows to the end of the pool, those rows first, and returns their number. */
static int32_t choose_branch(Searcher *s, const Node *node) {
    Circuit best = {0};
    int32_t fewest = INT32_MAX;
    for (size_t i = node->first; i < node->end; i++) {
        int32_t open = 0;
        for (int32_t k = 0; k < s->circuits[i].count; k++)
            open += finder_room(&s->finder, s->pool.at[s->circuits[i].first + (size_t)k]) <=
                    node->slack;
        if (open < fewest)
            fewest = open, best = s->circuits[i];
    }
    if (out_of_memory(s, RESERVE(s->pool.at, s->pool.capacity, s->pool.count + best.count)))
        return 0;
    int32_t *front = s->pool.at + s->pool.count, *back = front + best.count;
    for (int32_t k = 0; k < best.count; k++) {
        int32_t row = s->pool.at[best.first + (size_t)k];
        *(finder_room(&s->finder, row) <= node->slack ? front++ : --back) = row;
    }
    s->pool.count += best.count;
    return fewest;
}

static Verdict explore(Searcher *s, const Node *parent, int32_t slack);

static void keep_row(Searcher *s, int32_t row) {
    s->decided[row] = KEPT_ROW;
    tableau_pivot(&s->finder.tableau, row);
}

/* The branch's rows stand in the pool from `first` on; the first `open` may be attacked. */
static Verdict branch(Searcher *s, Node *node, int32_t slack, int32_t first, int32_t open) {
    Tableau *t = &s->finder.tableau;
    Checkpoint before = tableau_checkpoint(t);
    int32_t end = s->pool.count;
    Verdict verdict = REFUTED;
    node->branchings += open > 1;
    for (int32_t k = first + open; k < end; k++)
        keep_row(s, s->pool.at[k]);
    for (int32_t k = first; k < first + open && verdict == REFUTED; k++) {
        int32_t row = s->pool.at[k];
        bool splits = open > 1 && node->branchings == SPLIT_DEPTH;
        if (!splits || s->ticket++ % s->query.parts == s->query.part) {
            set_attacked(s, row);
            verdict = explore(s, node, slack - t->system->weight[row]);
            unset_attacked(s);
        }
        if (k + 1 < first + open && verdict == REFUTED)
            keep_row(s, row);
    }
    for (int32_t k = first; k < end; k++)
        s->decided[s->pool.at[k]] = UNDECIDED_ROW;
    tableau_undo(t, before);
    return verdict;
}

static Verdict explore(Searcher *s, const Node *parent, int32_t slack) {
    Node node = {slack, s->circuit_count, s->circuit_count, parent->effort, parent->branchings};
    int32_t pool_before = s->pool.count;
    bool stopped = s->attacked.count > DEEPEST || s->finder.tableau.full;
    Verdict verdict = pack(s, &node, parent, &stopped);
    if (s->attacked.count == 1)
        s->root_bound = verdict == REFUTED ? s->query.limit + 1 : s->query.limit - node.slack;
    bool goes_on = verdict == UNSETTLED && !stopped && !s->query.root_only && node.end > node.first;
    int32_t first = s->pool.count, open = goes_on ? choose_branch(s, &node) : 0;
    for (int32_t k = pool_before; k < first; k++)
        s->finder.used[s->pool.at[k]] = 0;
    if (open > 0)
        verdict = branch(s, &node, slack, first, open);
    s->pool.count = pool_before;
    s->circuit_count = node.first;
    return s->finder.tableau.full && verdict == REFUTED ? UNSETTLED : verdict;
}

static void begin(Searcher *s, Query query) {
    Tableau *t = &s->finder.tableau;
    s->query = query;
    s->ticket = s->root_bound = 0;
    s->finder.limit = query.limit;
    s->finder.first_row = query.first_row;
    s->target = query.aim.is_state ? t->system->m : query.aim.position;
    t->full = false;
    if (query.aim.is_state)
        tableau_probe(t, query.aim.position);
    set_attacked(s, s->target);
}

static void end(Searcher *s) {
    while (s->attacked.count > 0)
        unset_attacked(s);
    tableau_undo(&s->finder.tableau, (Checkpoint){0});
}

Verdict searcher_decide(Searcher *s, Query query) {
    begin(s, query);
    int32_t slack = query.limit - s->finder.tableau.system->weight[s->target];
    Verdict verdict = explore(s, &(Node){.effort = SHORT_SEARCH}, slack);
    end(s);
    return verdict;
}

Verdict searcher_within(Searcher *s, Aim aim, const Positions *rows, Scalar *x) {
    Tableau *t = &s->finder.tableau;
    begin(s, (Query){aim, .limit = PROTECTED - 1, .parts = 1});
    for (int32_t i = 0; i < rows->count; i++)
        if (s->decided[rows->at[i]] == UNDECIDED_ROW)
            set_attacked(s, rows->at[i]);
    Discovery found = finder_search(&s->finder, s->target, SIZE_MAX, &s->pool);
    Verdict verdict = found == FOUND_ATTACK    ? weigh_attack(s, 0)
                      : found == FOUND_CIRCUIT ? REFUTED
                                               : UNSETTLED;
    if (verdict == ATTAINED && x) {
        x[s->finder.attack_column] = scalar_of_integer(&t->system->field, 1);
        tableau_shift(t, x);
    }
    s->pool.count = 0;
    end(s);
    return t->full ? UNSETTLED : verdict;
}
