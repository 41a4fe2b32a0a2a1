#include "report/outages.h"

#include <inttypes.h>

#include "core/text.h"
#include "report/html.h"

enum { MOST_IN_A_CELL = 8, MOST_OUTAGES = 2000 };

static void write_weaker_count(FILE *file, const Record *r) {
    int64_t total = get_integer(r, "total"), weaker = get_integer(r, "weaker");
    fprintf(file, " Of %" PRId64 " outage%s, %" PRId64, total, plural(total), weaker);
    fputs(weaker == 1 ? " makes" : " make", file);
    fputs(" the system weaker than it is intact", file);
    if (get_integer(r, "bounded") > 0)
        fprintf(file, ", and %" PRId64 " could not be settled in the time",
                get_integer(r, "bounded"));
    putc('.', file);
}

static void write_blinding_count(FILE *file, const Record *r) {
    int64_t blinding = get_integer(r, "blinding"), unknown = get_integer(r, "blinding_unknown");
    if (blinding == 0 && record_bounds(r).lower > 0)
        return;
    fprintf(file,
            " Outages that blind buses which are observable now: <b>%" PRId64 "</b> of %" PRId64,
            blinding, get_integer(r, "total") - unknown);
    fputs(unknown > 0 ? " that could be checked in the time." : ".", file);
}

static void write_outage_summary(FILE *file, const Record *r) {
    int64_t splitting = get_list(r, "splitting")->count;
    fputs("<p>With any one line out of service, the cospark is at worst <b>", file);
    html_bounds(file, record_bounds(r));
    fprintf(file, "</b> (%s).", status_words(r));
    if (!has(r, "intact") || get_integer(r, "intact") > 0)
        write_weaker_count(file, r);
    write_blinding_count(file, r);
    if (has(r, "line") && get_list(r, "rows")->count > 0) {
        fputs(" With ", file);
        html_name(file, get_text(r, "line"));
        fputs(" open, the attack is on ", file);
        html_names(file, get_list(r, "row_labels"), MOST_IN_A_CELL);
        putc('.', file);
    }
    if (splitting > 0)
        fprintf(file, " Left out: %" PRId64 " line%s whose loss splits an island.", splitting,
                plural(splitting));
    fputs("</p>\n", file);
}

static int64_t blinded_count(const Record *table, int64_t i) {
    Item storage;
    return table_cell(table, "blinded_labels", i, &storage).list->count;
}

static int most_blinding_first(const void *a, const void *b, void *table) {
    int32_t left = *(const int32_t *)a, right = *(const int32_t *)b;
    int64_t more = blinded_count(*(const Record **)table, right) -
                   blinded_count(*(const Record **)table, left);
    return more != 0 ? (int)more : left - right;
}

static Status find_harmful(Context *ctx, const Record *r, Positions *harmful) {
    const Record *table = get_table(r, "table");
    int64_t intact = has(r, "intact_lower") ? get_integer(r, "intact_lower") : NO_ATTACK;
    for (int32_t i = 0; i < table_length(table); i++)
        if (table_bounds(table, i).upper < intact || blinded_count(table, i) > 0)
            TRY(positions_add(ctx, harmful, i));
    if (harmful->count > 0)
        qsort_r(harmful->at, (size_t)harmful->count, sizeof *harmful->at, most_blinding_first,
                &table);
    return SPC_OK;
}

static void write_outage(FILE *file, const Record *table, int64_t i) {
    Item storage;
    const List *blinded = table_cell(table, "blinded_labels", i, &storage).list;
    fputs("<tr>", file);
    html_name_cell(file, table_cell(table, "line", i, &(Item){0}).text);
    fputs("<td>", file);
    html_bounds(file, table_bounds(table, i));
    fprintf(file, "<td data-key='%" PRId64 "'>", blinded->count);
    html_names(file, blinded, MOST_IN_A_CELL);
    if (blinded->count == 0)
        fputs(table_cell(table, "blinds", i, &(Item){0}).kind == IS_NULL ? "not known" : "none",
              file);
    putc('\n', file);
}

Status write_outages(Context *ctx, FILE *file, const Report *report) {
    const Record *r = report->parts[OUTAGES_PART];
    AUTO(positions_free) Positions harmful = {0};
    if (!r)
        return SPC_OK;
    TRY(find_harmful(ctx, r, &harmful));
    html_section(file, "outages", "The worst line outages");
    write_outage_summary(file, r);
    if (harmful.count > 0) {
        html_list(file, "sortable",
                  (const char *[]){"Line", "Cospark", "Buses that it blinds", NULL});
        for (int32_t i = 0; i < MIN(harmful.count, MOST_OUTAGES); i++)
            write_outage(file, get_table(r, "table"), harmful.at[i]);
        html_list_end(file);
    }
    if (harmful.count > MOST_OUTAGES)
        fprintf(file, "<p class='small'>The %d worst are listed.</p>\n", MOST_OUTAGES);
    fputs("</section>\n", file);
    return SPC_OK;
}
