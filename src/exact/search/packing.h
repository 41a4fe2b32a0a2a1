/* The bound at a node of the search. Every circuit through an attacked row needs one more attacked
 * row, so a packing of such circuits into the rows' weights bounds what the attack must still cost.
 */
#pragma once

#include "exact/search/searcher.h"

typedef struct {
    int32_t budget;    /* the limit, less the attacked rows */
    int32_t slack;     /* the budget, less the packing */
    size_t first, end; /* its circuits */
    size_t effort;     /* pivots for an optional circuit; it depends on the path alone */
    int branchings;
} SearchNode;

/* Packs the circuits that need no elimination: the parent's, and the book's for the newest row.
 * False if that was interrupted. */
bool pack_known(Searcher *s, SearchNode *node, const SearchNode *parent);
/* Packs the shortest lessons that fit, perhaps with those of the present task. */
void pack_recalled(Searcher *s, SearchNode *node, bool with_own);
/* Packs more, which it finds in the rows that are left. On the way it may find an attack. */
SearchVerdict pack_afresh(Searcher *s, SearchNode *node, bool *stopped);
/* For a node with no circuit, whose attacked rows are free and lack at most MOST_LAST_ROWS. */
SearchVerdict pack_last_rows(Searcher *s, SearchNode *node, bool *stopped);
/* Judges the attack at the end of the pool, and takes it off. */
SearchVerdict weigh_attack(Searcher *s, int32_t first);
