#include "io/table/sigma_cells.h"

#include <math.h>
#include <string.h>

#include "core/text.h"
#include "io/table/cell_value.h"

enum { MOST_WARNINGS = 5 };

SigmaColumns sigma_columns_find(Context *ctx, const Cells *cells, Header header) {
    SigmaColumns c = {cells, header_find(cells, header, SIGMA_HEADINGS),
                      header_find(cells, header, NOMINAL_HEADINGS),
                      header_find(cells, header, READING_HEADINGS)};
    if (c.sigma == NO_COLUMN) {
        c.sigma = header_find(cells, header, ACCURACY_HEADINGS);
        c.is_accuracy = c.sigma != NO_COLUMN;
    }
    const char *heading = c.sigma == NO_COLUMN ? "" : header_cell(cells, header, c.sigma);
    c.is_in_percent = strchr(heading, '%') != NULL;
    if (c.is_accuracy)
        context_note(ctx, "%s: '%s' is taken as twice the sigma", cells->input->name, heading);
    if (strcasestr(heading, "pu") || strcasestr(heading, "p.u") || strcasestr(heading, "rad"))
        context_warn(
            ctx,
            "%s: '%s' is taken in the unit of each reading, on a grid MW or degrees; if it is "
            "not, exposures are too small",
            cells->input->name, heading);
    return c;
}

/* A sigma has no thousands, so a comma in it is a decimal mark. */
static bool read_size(const char *text, double *value) {
    return cell_number_with(strchr(text, ',') && !strchr(text, '.') ? ',' : '.', text, value);
}

static Status take_share(Context *ctx, const SigmaColumns *c, size_t row, double *sigma) {
    double whole;
    if (!read_size(cell_at(c->cells, row, c->nominal), &whole) &&
        !read_size(cell_at(c->cells, row, c->reading), &whole))
        return FAIL(ctx, "the sigma is a share, but the row has no nominal value or reading");
    *sigma *= fabs(whole) / 100;
    return SPC_OK;
}

Status sigma_parse(Context *ctx, const SigmaColumns *c, size_t row, double *sigma) {
    char buffer[TRIMMED_SIZE];
    const char *cell = cell_at(c->cells, row, c->sigma);
    trim_cell(cell, buffer);
    *sigma = strcasecmp(buffer, "exact") == 0 ? EXACT_SIGMA : NO_SIGMA;
    if (choice_index("|-|nan|exact", buffer) >= 0 || cell_is_na(buffer))
        return SPC_OK;
    char *text = buffer + (strncmp(buffer, "\xC2\xB1", 2) == 0 ? 2 : 0),
         *percent = strchr(text, '%');
    bool is_share = c->is_in_percent || (percent && percent[1] == '\0');
    if (percent && percent[1] == '\0')
        *percent = '\0';
    if (!read_size(text, sigma) || *sigma < 0)
        return FAIL(ctx, "'%s' is no sigma, which is a number above 0", cell);
    if (cell_shows_percent(c->cells, cell)) {
        is_share = true;
        *sigma *= 100;
    }
    bool is_law = *sigma == 0 && c->makes_laws;
    if (is_share && !is_law)
        TRY(take_share(ctx, c, row, sigma));
    *sigma = is_law ? EXACT_SIGMA : *sigma / (c->is_accuracy ? 2 : 1);
    if (!is_law && !sigma_is_usable(*sigma))
        return FAIL(ctx, "the sigma comes to %g, and only --sigmas or 'mutate sigma' makes a law",
                    *sigma);
    return SPC_OK;
}

void sigma_read(Context *ctx, SigmaColumns *c, size_t row, SensorFacts *facts) {
    if (sigma_parse(ctx, c, row, &facts->sigma) == SPC_OK) {
        facts->is_protected |= facts->sigma == EXACT_SIGMA;
        return;
    }
    facts->sigma = NO_SIGMA;
    context_set_aside(ctx, "cells that are no sigmas");
    if (c->doubts++ < MOST_WARNINGS)
        context_warn(ctx, "%s:%lld: %s; the sensor has no sigma%s", c->cells->input->name,
                     (long long)c->cells->rows[row].line, ctx->error,
                     c->doubts == MOST_WARNINGS ? ", and nor has any later one like it" : "");
}
