#include "picture/matrix_sheet.h"

#include "picture/markup.h"

enum { MOST_ROWS = 120, MOST_COLUMNS = 90, MOST_BINS = 200, BINNED_SIDE = 600, LETTER = 7 };

void write_entry(FILE *file, Cell cell, const char *color, int x, int y) {
    if (cell == MATCHED)
        fprintf(file, "<path d='M%d %dl7 7-7 7-7-7z' fill='%s'/>\n", x, y - 7, color);
    else if (cell != NO_ENTRY)
        fprintf(file, "<circle cx='%d' cy='%d' r='3.5' fill='%s'/>\n", x, y, color);
}

void write_arrow(FILE *file, Axis axis, int x, int y) {
    if (axis == ROWS)
        fprintf(file, "<path d='M%d %dl-8-5v10z' fill='" VERMILION "'/>\n", x + 4, y);
    else
        fprintf(file, "<path d='M%d %dl-5-8h10z' fill='" PURPLE "'/>\n", x, y + 4);
}

void write_box(FILE *file, int x, int y, int width, int height, const char *color, double opacity) {
    fprintf(file, "<rect x='%d' y='%d' width='%d' height='%d' fill='%s' opacity='%g'/>\n", x, y,
            width, height, color, opacity);
}

int slot_centre(const Sheet *s, Axis axis, int32_t slot) {
    return (axis == ROWS ? s->top : s->left) + slot * s->pitch[axis] + s->pitch[axis] / 2;
}

void write_attacked_band(const Sheet *s, Axis axis, int32_t slot) {
    int pitch = s->pitch[axis], middle = slot_centre(s, axis, slot);
    if (axis == ROWS) {
        write_box(s->file, s->left, middle - pitch / 2, s->size[COLUMNS], pitch, VERMILION,
                  sheet_is_binned(s) ? 0.9 : 0.3);
        write_arrow(s->file, ROWS, s->left - 7, middle);
    } else {
        write_box(s->file, middle - pitch / 2, s->top, pitch, s->size[ROWS], PURPLE,
                  sheet_is_binned(s) ? 0.45 : 0.16);
        write_arrow(s->file, COLUMNS, middle, s->top - 7);
    }
}

static void write_label(const Sheet *s, Axis axis, int32_t slot, int32_t place) {
    int32_t line = s->picture->line_at[axis][place];
    int middle = slot_centre(s, axis, slot) + 4;
    LabelBuffer buffer;
    if (axis == ROWS)
        fprintf(s->file, "<text x='%d' y='%d' text-anchor='end'", s->left - 15, middle);
    else
        fprintf(s->file, "<text transform='translate(%d %d) rotate(-90)'", middle, s->top - 15);
    if (s->picture->marks[axis][line] == ATTACKED && !sheet_is_binned(s))
        fprintf(s->file, " font-weight='bold' fill='%s'", axis == ROWS ? VERMILION : PURPLE);
    fputs(">", s->file);
    markup_short_text(s->file, picture_label(s->picture, axis, line, &buffer), LONGEST_LABEL);
    if (axis == ROWS && !sheet_is_binned(s) && pattern_protects(s->picture->pattern, line))
        putc('*', s->file);
    fputs("</text>\n", s->file);
}

static void write_detail(const Sheet *s) {
    const Picture *picture = s->picture;
    const Pattern *p = picture->pattern;
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        for (int32_t place = 0; place < pattern_count(p, axis); place++) {
            Mark mark = picture->marks[axis][picture->line_at[axis][place]];
            if (mark == SPARED)
                write_box(s->file, s->left, s->top + place * PITCH + 1, s->size[COLUMNS], PITCH - 2,
                          BLUE, 0.1);
            else if (mark == ATTACKED)
                write_attacked_band(s, axis, place);
            write_label(s, axis, place, place);
        }
    for (int32_t row = 0; row < p->m; row++)
        for (int32_t column = 0; column < p->n; column++)
            write_entry(s->file, picture_cell(picture, row, column),
                        picture->marks[ROWS][row] == ATTACKED ? VERMILION : BLUE,
                        slot_centre(s, COLUMNS, picture->place_of[COLUMNS][column]),
                        slot_centre(s, ROWS, picture->place_of[ROWS][row]));
}

/* One path of horizontal runs, in units of bins. */
static void write_runs(const Sheet *s, int flag, const char *style) {
    const Bins *bins = &s->bins;
    fprintf(s->file, "<path transform='translate(%d %d) scale(%d %d) translate(0 .5)' %s d='M0 0",
            s->left, s->top, s->pitch[COLUMNS], s->pitch[ROWS], style);
    for (int32_t y = 0; y < bins->count[ROWS]; y++)
        for (int32_t x = 0; x < bins->count[COLUMNS]; x++) {
            int32_t start = x;
            while (x < bins->count[COLUMNS] && (*bin_cell(bins, y, x) & flag))
                x++;
            if (x > start)
                fprintf(s->file, "M%d %dh%d", start, y, x - start);
        }
    fputs("'/>\n", s->file);
}

static void write_binned(const Sheet *s) {
    write_runs(s, BIN_HAS_ENTRY, "stroke='" BLUE "' opacity='.55' shape-rendering='crispEdges'");
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        int32_t label_every = MAX(1, 40 / s->pitch[axis]);
        for (int32_t bin = 0; bin < s->bins.count[axis]; bin++) {
            if (s->bins.attacked[axis][bin])
                write_attacked_band(s, axis, bin);
            if (bin % label_every == 0 && s->bins.lines[axis] > 0)
                write_label(s, axis, bin, bin_start(&s->bins, axis, bin));
        }
    }
    write_runs(s, BIN_HAS_ATTACK, "stroke='#000'");
}

static int margin_for(const Picture *picture, Axis axis) {
    int widest = picture_label_width(picture, axis);
    return MIN(widest + 1, LONGEST_LABEL + 2) * LETTER + 16;
}

Status sheet_prepare(Context *ctx, Sheet *s, int title_height) {
    const Picture *picture = s->picture;
    const Pattern *p = picture->pattern;
    if (p->m > MOST_ROWS || p->n > MOST_COLUMNS) {
        TRY(bins_prepare(ctx, &s->bins, picture, p->m <= 3 * MOST_BINS / 2 ? p->m : MOST_BINS,
                         MOST_BINS));
        while (!bins_fill(&s->bins, picture, 1 << 20))
            TRY(context_progress(ctx, "drawing", s->bins.next_row, p->m));
    }
    s->left = PAD + margin_for(picture, ROWS);
    s->top = title_height + margin_for(picture, COLUMNS);
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        int32_t slots = sheet_is_binned(s) ? s->bins.count[axis] : pattern_count(p, axis);
        s->pitch[axis] = sheet_is_binned(s) ? MIN(BINNED_SIDE / slots, PITCH) : PITCH;
        s->size[axis] = slots * s->pitch[axis];
    }
    return SPC_OK;
}

void sheet_free(Sheet *s) {
    bins_free(&s->bins);
}

void write_matrix(const Sheet *s) {
    if (sheet_is_binned(s))
        write_binned(s);
    else
        write_detail(s);
    fprintf(s->file, "<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#999'/>\n",
            s->left, s->top, s->size[COLUMNS], s->size[ROWS]);
}
