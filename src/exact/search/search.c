/* A node has some rows decided as attacked, and some as kept. It branches on which row of one
 * circuit is the first attacked. */
#include "exact/search/search.h"

#include "exact/search/last_rows.h"
#include "exact/search/packing.h"

enum {
    SPLIT_DEPTH = 3,   /* the branchings above which all parts of a query walk alike */
    DEEPEST = 8000,    /* so that the stack holds */
    LARGE_BUDGET = 8,  /* above which a better bound is worth eliminations at every node */
    SHORT_SEARCH = 48, /* pivots that a circuit which only improves the bound may always take */
};

/* A row with more room than the slack cannot be attacked. */
static bool is_open(const Searcher *s, const SearchNode *node, int32_t row) {
    return finder_room(&s->finder, row) <= node->slack;
}

static int32_t count_open(const Searcher *s, const SearchNode *node, Circuit circuit,
                          int32_t enough) {
    int32_t open = 0;
    for (int32_t k = 0; k < circuit.count && open < enough; k++)
        open += is_open(s, node, s->pool.at[circuit.first + k]);
    return open;
}

/* The circuit with the fewest open rows, and their number. */
static Circuit narrowest_circuit(const Searcher *s, const SearchNode *node, int32_t *fewest) {
    Circuit best = {0};
    *fewest = INT32_MAX;
    for (size_t i = node->first; i < node->end; i++) {
        int32_t open = count_open(s, node, s->circuits[i], *fewest);
        if (open < *fewest) {
            *fewest = open;
            best = s->circuits[i];
        }
    }
    return best;
}

/* Copies a circuit to the end of the pool, its open rows first. */
static bool copy_for_branching(Searcher *s, const SearchNode *node, Circuit circuit) {
    if (searcher_is_full(s, RESERVE(s->pool.at, s->pool.capacity, s->pool.count + circuit.count)))
        return false;
    int32_t *front = s->pool.at + s->pool.count, *back = front + circuit.count;
    for (int32_t k = 0; k < circuit.count; k++) {
        int32_t row = s->pool.at[circuit.first + k];
        if (is_open(s, node, row))
            *front++ = row;
        else
            *--back = row;
    }
    s->pool.count += circuit.count;
    return true;
}

static SearchVerdict explore(Searcher *s, const SearchNode *parent, int32_t budget);

static SearchVerdict try_row(Searcher *s, const SearchNode *node, int32_t row) {
    int32_t budget = node->budget - finder_price(&s->finder, row);
    s->finder.tableau.work++;
    if (budget == 0 && span_is_free(&s->span, &s->attacked) &&
        (span_form(&s->span, 0, row) != 0 || holds_smaller_attack(s, row, NONE)))
        return REFUTED;
    searcher_attack(s, row);
    SearchVerdict verdict = explore(s, node, budget);
    searcher_unattack(s);
    return verdict;
}

/* The branch's rows stand in the pool from `first` on; the first `open` may be attacked. */
static SearchVerdict branch(Searcher *s, SearchNode *node, int32_t first, int32_t open) {
    int32_t kept_before = s->kept.count, end = s->pool.count;
    SearchVerdict verdict = REFUTED;
    node->branchings += open > 1;
    bool splits = open > 1 && node->branchings == SPLIT_DEPTH;
    for (int32_t k = first + open; k < end; k++)
        searcher_keep(s, s->pool.at[k]);
    for (int32_t k = first; k < first + open && verdict == REFUTED; k++) {
        if (!splits || s->ticket++ % s->query.parts == s->query.part)
            verdict = try_row(s, node, s->pool.at[k]);
        searcher_keep(s, s->pool.at[k]);
    }
    searcher_unkeep(s, kept_before);
    return verdict;
}

/* With no circuit to branch on and at most two rows to go, either all sketches are read, or a
 * circuit is found, which costs more and serves again. Each way gets half of the work. */
static SearchVerdict bound_near_leaves(Searcher *s, SearchNode *node, bool is_own, bool *stopped) {
    int64_t *work = &s->finder.tableau.work, before = *work;
    bool reads_all = s->credit <= 0 || !is_own;
    SearchVerdict verdict = (reads_all ? pack_last_rows : pack_afresh)(s, node, stopped);
    s->credit += reads_all ? *work - before : before - *work;
    return verdict;
}

static SearchVerdict bound(Searcher *s, SearchNode *node, const SearchNode *parent, bool *stopped) {
    /* Above the split, what one part has learnt must not change the tree that all parts share. */
    bool is_own = s->query.parts == 1 || node->branchings >= SPLIT_DEPTH;
    *stopped = s->attacked.count > DEEPEST || s->finder.must_stop(s->finder.owner) ||
               !pack_known(s, node, parent) || s->finder.tableau.full;
    if (!*stopped && node->slack >= 0 && (node->end == node->first || node->budget > 1))
        pack_recalled(s, node, is_own);
    if (node->slack < 0 || *stopped)
        return node->slack < 0 ? REFUTED : UNSETTLED;
    bool may_be_attack = s->span.width > 0 && !span_is_free(&s->span, &s->attacked);
    if (s->query.root_only || node->budget > LARGE_BUDGET || may_be_attack)
        return pack_afresh(s, node, stopped);
    if (node->end > node->first)
        return UNSETTLED;
    if (s->span.width > 0 && node->budget > 0 && node->budget <= MOST_LAST_ROWS)
        return bound_near_leaves(s, node, is_own, stopped);
    return pack_afresh(s, node, stopped);
}

static SearchVerdict explore(Searcher *s, const SearchNode *parent, int32_t budget) {
    SearchNode node = {budget,           budget,         s->circuit_count,
                       s->circuit_count, parent->effort, parent->branchings};
    int32_t pool_before = s->pool.count, open = 0;
    bool stopped;
    SearchVerdict verdict = bound(s, &node, parent, &stopped);
    if (s->attacked.count == 1)
        s->root_bound = verdict == REFUTED ? s->query.limit + 1 : s->query.limit - node.slack;
    int32_t first = s->pool.count;
    bool goes_on = verdict == UNSETTLED && !stopped && !s->query.root_only &&
                   node.end > node.first &&
                   copy_for_branching(s, &node, narrowest_circuit(s, &node, &open));
    for (int32_t k = pool_before; k < first; k++)
        finder_release(&s->finder, s->pool.at[k]);
    if (goes_on)
        verdict = branch(s, &node, first, open);
    s->pool.count = pool_before;
    s->circuit_count = node.first;
    return s->finder.tableau.full && verdict == REFUTED ? UNSETTLED : verdict;
}

static void begin(Searcher *s, Query query) {
    const System *system = s->ground->system;
    s->query = query;
    s->ticket = s->root_bound = 0;
    s->credit = 0;
    s->finder.limit = query.limit;
    s->finder.first_row = query.first_row;
    s->target = query.aim.is_state ? system->m : query.aim.position;
    if (query.aim.is_state)
        tableau_probe(&s->finder.tableau, query.aim.position);
    span_begin(&s->span, query.aim.is_state ? NULL : &s->ground->sketch,
               MAX(1 + query.limit - system->weight[s->target], 0));
    searcher_attack(s, s->target);
}

static void end(Searcher *s) {
    while (s->attacked.count > 0)
        searcher_unattack(s);
    tableau_undo(&s->finder.tableau, (Checkpoint){0});
    tableau_recover(&s->finder.tableau);
}

SearchVerdict searcher_decide(Searcher *s, Query query) {
    begin(s, query);
    int32_t budget = query.limit - s->ground->system->weight[s->target];
    SearchVerdict verdict = explore(s, &(SearchNode){.effort = SHORT_SEARCH}, budget);
    end(s);
    return verdict;
}

SearchVerdict searcher_within(Searcher *s, Aim aim, const Positions *rows, size_t most_pivots,
                              Scalar *x) {
    Tableau *t = &s->finder.tableau;
    begin(s, (Query){aim, .limit = PROTECTED - 1, .parts = 1});
    for (int32_t i = 0; i < rows->count; i++)
        if (s->decided[rows->at[i]] == UNDECIDED_ROW)
            searcher_attack(s, rows->at[i]);
    Discovery found = finder_search(&s->finder, s->target, most_pivots, &s->pool);
    SearchVerdict verdict = found == FOUND_ATTACK    ? weigh_attack(s, 0)
                            : found == FOUND_CIRCUIT ? REFUTED
                                                     : UNSETTLED;
    if (verdict == ATTAINED && x) {
        x[s->finder.attack_column] = scalar_of_integer(&t->system->field, 1);
        tableau_shift(t, x);
    }
    s->pool.count = 0;
    verdict = t->full ? UNSETTLED : verdict;
    end(s);
    return verdict;
}
