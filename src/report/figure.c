#include "report/figure.h"

#include "picture/matrix_sheet.h"
#include "picture/network/drawing.h"
#include "picture/network/legend.h"
#include "report/html.h"

enum { CHIP_WIDTH = 26 };

static void begin_picture(FILE *file, const char *what, double width, double height) {
    fprintf(file,
            "<figure><svg id='picture' role='img' aria-label='%s' viewBox='0 0 %.0f %.0f' "
            "style='--height:%.0fpx'",
            what, width, height, height);
}

static void write_network(FILE *file, const Diagram *diagram) {
    begin_picture(file, "The network", diagram->layout.size.x, diagram->layout.size.y);
    fputs(">\n", file);
    diagram_draw(file, diagram);
    fputs("</svg></figure>\n<div class='legend'>", file);
    legend_write_list(file, diagram);
    legend_write_left_out(file, diagram);
    fputs("</div>\n", file);
}

static bool slot_is_hit(const Sheet *s, const Marks *marks, Axis axis, int32_t slot) {
    if (!sheet_is_binned(s))
        return marks->attacked[axis][slot];
    for (int32_t line = bin_start(&s->bins, axis, slot); line < bin_start(&s->bins, axis, slot + 1);
         line++)
        if (marks->attacked[axis][line])
            return true;
    return false;
}

/* Every slot has a band, which shows only while it has the class "hit". */
static void write_bands(const Sheet *s, const Marks *marks, Axis axis) {
    for (int32_t slot = 0; slot < s->size[axis] / s->pitch[axis]; slot++) {
        fprintf(s->file, "<g id='%c%d' class='band %s%s'>", axis_prefix(axis), slot + 1,
                axis_noun(axis), slot_is_hit(s, marks, axis, slot) ? " hit" : "");
        if (axis == ROWS) /* so that its label can be clicked too */
            write_box(s->file, 0, s->top + slot * s->pitch[ROWS], s->left, s->pitch[ROWS], "#fff",
                      0);
        write_attacked_band(s, axis, slot);
        fputs("</g>\n", s->file);
    }
}

static void write_index_chips(const Sheet *s, const Marks *marks) {
    int x = s->left + s->size[COLUMNS] + 8;
    fprintf(s->file, "<text transform='translate(%d %d) rotate(-90)' fill='#55616d'>index</text>\n",
            x + CHIP_WIDTH / 2 + 4, s->top - 6);
    for (int32_t row = 0; row < marks->pattern->m; row++) {
        Bounds index = marks->index[row];
        int y = slot_centre(s, ROWS, row);
        if (index.lower == NO_ATTACK)
            continue;
        fprintf(s->file,
                "<g class='k%d'><rect x='%d' y='%d' width='%d' height='14' rx='7'/>"
                "<text x='%d' y='%d' fill='currentColor' text-anchor='middle' "
                "font-size='10'>%d%s</text></g>\n",
                index_color(marks, index.lower), x, y - 7, CHIP_WIDTH, x + CHIP_WIDTH / 2, y + 4,
                index.lower, index.lower < index.upper ? "+" : "");
    }
}

/* A plus stands under the first state of a new sensor, or after one that is to be protected. */
static void write_plan_marks(const Sheet *s, const PlanMarks *plan) {
    for (int32_t i = 0; i < plan->count; i++) {
        const Pattern *p = plan->hardened;
        int32_t row = plan->at[i].row;
        Axis axis = plan->at[i].is_new ? COLUMNS : ROWS;
        if (axis == COLUMNS && degree(&p->by_row, row) == 0)
            continue;
        int32_t line = axis == ROWS
                           ? row
                           : MIN(p->by_row.index[p->by_row.start[row]], s->picture->pattern->n - 1);
        int middle = slot_centre(s, axis, sheet_is_binned(s) ? bin_of(&s->bins, axis, line) : line);
        fprintf(s->file, "<text id='p%d' class='plus' x='%d' y='%d'>+</text>\n", i + 1,
                axis == ROWS ? s->left + s->size[COLUMNS] + CHIP_WIDTH + PAD : middle,
                axis == ROWS ? middle + 5 : s->top + s->size[ROWS] + PAD);
    }
}

static void write_matrix_caption(const Sheet *s, const Report *report) {
    html_say(
        s->file, report,
        "<div class='legend'>Rows are sensors and columns are states. Blue shows which sensor %s "
        "which state, and arrows mark the attack.",
        report->pattern->dynamics ? "reads" : "sees");
    if (report->pattern->dynamics)
        fputs(" This is the matrix C. Over time a sensor also sees the states that drive those, "
              "through A.",
              s->file);
    if (report->hardened)
        html_say(s->file, report,
                 " A green + marks a state that gets a new sensor, or a sensor to protect.");
    if (sheet_is_binned(s))
        fprintf(s->file, " A cell holds up to %d &#215; %d entries.", bin_size(&s->bins, ROWS),
                bin_size(&s->bins, COLUMNS));
    else if (pattern_has(s->picture->pattern, FACT_PROTECTED))
        fputs(" A * marks a protected sensor.", s->file);
    fputs("</div>\n", s->file);
}

static Status write_matrix_figure(Context *ctx, FILE *file, const Report *report) {
    AUTO(picture_free) Picture picture = {0};
    AUTO(sheet_free) Sheet s = {file, &picture};
    TRY(picture_init(ctx, &picture, report->pattern, report->name, &(Question){0}));
    TRY(sheet_prepare(ctx, &s, 0));
    begin_picture(file, "The matrix", s.left + s.size[COLUMNS] + CHIP_WIDTH + 2 * PAD,
                  s.top + s.size[ROWS] + 2 * PAD);
    if (sheet_is_binned(&s))
        fprintf(file, " data-r='%d %d' data-c='%d %d'", s.bins.count[ROWS], s.bins.lines[ROWS],
                s.bins.count[COLUMNS], s.bins.lines[COLUMNS]);
    fputs(" class='matrix'>\n", file);
    write_matrix(&s);
    if (!sheet_is_binned(&s))
        write_index_chips(&s, report->marks);
    write_bands(&s, report->marks, COLUMNS);
    write_bands(&s, report->marks, ROWS);
    write_plan_marks(&s, &report->marks->plan);
    fputs("</svg></figure>\n", file);
    write_matrix_caption(&s, report);
    return SPC_OK;
}

Status write_figure(Context *ctx, FILE *file, const Report *report) {
    if (!report->diagram)
        return write_matrix_figure(ctx, file, report);
    write_network(file, report->diagram);
    return SPC_OK;
}
