#include "io/table/times.h"
#include "io/table/header.h"

#include <ctype.h>
#include <string.h>

enum { SAMPLE_ROWS = 5 };

static size_t digits_at(const char *text) {
    return strspn(text, "0123456789");
}

static size_t month_at(const char *text) {
    size_t letters = 0;
    while (isalpha((unsigned char)text[letters]))
        letters++;
    return letters == 3 ? letters : digits_at(text) <= 2 ? digits_at(text) : 0;
}

bool cell_is_time(const char *cell) {
    size_t first = digits_at(cell);
    char mark = cell[first];
    if (first == 0 || first == 3 || first > 4 || mark == '\0')
        return false;
    const char *second = cell + first + 1;
    if (mark == ':')
        return first <= 2 && digits_at(second) == 2;
    size_t length = month_at(second);
    return strchr("-/.", mark) && length > 0 && second[length] == mark &&
           digits_at(second + length + 1) >= (first == 4 ? 1 : 2);
}

bool cells_follow_time(const Cells *cells) {
    size_t times = 0, sample = MIN(cells->row_count, (size_t)SAMPLE_ROWS);
    for (size_t row = cells->row_count - sample; row < cells->row_count; row++)
        times += cells->rows[row].filled > 1 && cell_is_time(cell_at(cells, row, 0));
    return times > 0 && 2 * times >= sample;
}

bool cells_look_like_history(const Cells *cells) {
    if (cells->row_count < 2 || cells_look_saved(cells))
        return false;
    return cells_follow_time(cells) ||
           (cells->rows->filled > 1 && heading_means(cell_at(cells, 0, 0), CLOCK_HEADINGS));
}

Status point_to_estimate(Context *ctx, Status status, const char *file) {
    static const char advice[] = "looks like a historian's export, with readings over time; load "
                                 "the grid, flowsheet or matrix, and give this file to 'estimate'";
    char cause[MESSAGE_SIZE];
    if (status == SPC_OK)
        context_warn(
            ctx,
            "%s %s. Its own answers mean nothing, unless it is a matrix: then say --format "
            "table",
            file, advice);
    if (status != SPC_ERROR)
        return status;
    memcpy(cause, ctx->error, sizeof cause);
    return FAIL(ctx, "%s; the file %s", cause, advice);
}
