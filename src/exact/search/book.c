#include "exact/search/book.h"

enum { MOST_CIRCUITS = 12, LONGEST_FIRST = 400, SHORT_SEARCH = 48 };

Status book_init(Context *ctx, CircuitBook *book, const System *system) {
    book->pages = mem_zeroed((size_t)system->m, sizeof *book->pages);
    book->count = book->pages ? system->m : 0;
    return book->pages ? SPC_OK : OUT_OF_MEMORY(ctx);
}

void book_free(CircuitBook *book) {
    for (int32_t row = 0; row < book->count; row++)
        free(book->pages[row]);
    free(book->pages);
}

/* Appends a circuit, or the page's end if there is no more to find. */
static Discovery add_circuit(Finder *f, int32_t row, size_t effort, Positions *page) {
    int32_t head = page->count;
    if (!RESERVE(page->at, page->capacity, head + 1)) {
        f->tableau.full = true;
        return INTERRUPTED;
    }
    page->at[page->count++] = NONE;
    Discovery found = effort > 0 ? finder_search(f, row, effort, page) : TOO_LONG;
    tableau_undo(&f->tableau, (Checkpoint){0});
    if (found != FOUND_CIRCUIT) {
        page->count = head + 1;
        return found;
    }
    page->at[head] = page->count - head - 1;
    finder_pack(f, page->at + head + 1, page->at[head]);
    return found;
}

/* The circuits are a packing, so that each needs its own share of an attack. */
static Page *write_page(Finder *f, int32_t row) {
    AUTO(positions_free) Positions page = {0};
    finder_set_attacked(f, row, true);
    Discovery found = add_circuit(f, row, LONGEST_FIRST, &page);
    size_t effort = MAX(SHORT_SEARCH, 2 * f->last_length);
    for (int count = 1; found == FOUND_CIRCUIT; count++)
        found = add_circuit(f, row, count < MOST_CIRCUITS ? effort : 0, &page);
    finder_set_attacked(f, row, false);
    for (int32_t head = 0; head < page.count && page.at[head] != NONE; head += page.at[head] + 1)
        for (int32_t k = 1; k <= page.at[head]; k++)
            finder_release(f, page.at[head + k]);
    tableau_recover(&f->tableau);
    return found == INTERRUPTED ? NULL : TAKE(page.at);
}

const Page *book_page(CircuitBook *book, Finder *finder, int32_t row) {
    Page *page = book->pages[row];
    if (page)
        return page;
    Page *written = write_page(finder, row);
    if (!written || atomic_compare_exchange_strong(&book->pages[row], &page, written))
        return written;
    free(written); /* another thread was quicker */
    return page;
}
