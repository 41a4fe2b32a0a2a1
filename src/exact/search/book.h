/* Short circuits through each row, found once and shared by all goals and threads. A row's page is
 * written on first use, and depends on nothing but the row. */
#pragma once

#include "exact/search/circuit.h"

/* Each circuit is its length, and then its other rows that can be attacked. NONE ends the page. */
typedef int32_t Page;

typedef struct {
    _Atomic(Page *) *pages; /* by row */
    int32_t count;
} CircuitBook;

Status book_init(Context *ctx, CircuitBook *book, const System *system);
void book_free(CircuitBook *book);
/* `finder` has made no pivots and keeps only protected rows. NULL if it was interrupted. */
const Page *book_page(CircuitBook *book, Finder *finder, int32_t row);
