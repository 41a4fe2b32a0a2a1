#include "report/figure.h"

#include "picture/matrix_sheet.h"
#include "picture/network/drawing.h"
#include "picture/network/legend.h"
#include "report/html.h"

enum { LEGEND_WIDTH = 820, CHIP_WIDTH = 26 };

static void begin_picture(FILE *file, const char *what, double width, double height) {
    fprintf(file,
            "<svg id='picture' role='img' aria-label='%s' viewBox='0 0 %.0f %.0f' "
            "style='--width:%.0fpx;--height:%.0fpx'",
            what, width, height, width, height);
}

static void write_network(FILE *file, const Diagram *diagram) {
    begin_picture(file, "The network", diagram->layout.size.x, diagram->layout.size.y);
    fputs(">\n", file);
    diagram_draw(file, diagram);
    fprintf(file, "</svg>\n<figcaption><svg class='legend' viewBox='0 0 %d %d'>\n", LEGEND_WIDTH,
            legend_draw(NULL, diagram, LEGEND_WIDTH));
    legend_draw(file, diagram, LEGEND_WIDTH);
    fputs("</svg>", file);
    legend_write_left_out(file, diagram);
    fputs("</figcaption>\n", file);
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

static void write_matrix_caption(const Sheet *s) {
    fputs("<figcaption>Rows are sensors and columns are states. Blue shows which sensor sees "
          "which state, and arrows mark the attack.",
          s->file);
    if (sheet_is_binned(s))
        fprintf(s->file, " A cell holds up to %d &#215; %d entries.", bin_size(&s->bins, ROWS),
                bin_size(&s->bins, COLUMNS));
    else if (pattern_has(s->picture->pattern, FACT_PROTECTED))
        fputs(" A * marks a protected sensor.", s->file);
    fputs("</figcaption>\n", s->file);
}

static Status write_matrix_figure(Context *ctx, FILE *file, const Report *report) {
    AUTO(picture_free) Picture picture = {0};
    AUTO(sheet_free) Sheet s = {file, &picture};
    TRY(picture_init(ctx, &picture, report->pattern, report->name, &(Question){0}));
    TRY(sheet_prepare(ctx, &s, 0));
    begin_picture(file, "The matrix", s.left + s.size[COLUMNS] + CHIP_WIDTH + PAD,
                  s.top + s.size[ROWS] + PAD);
    if (sheet_is_binned(&s))
        fprintf(file, " data-r='%d %d' data-c='%d %d'", s.bins.count[ROWS], s.bins.lines[ROWS],
                s.bins.count[COLUMNS], s.bins.lines[COLUMNS]);
    fputs(" class='matrix'>\n", file);
    write_matrix(&s);
    if (!sheet_is_binned(&s))
        write_index_chips(&s, report->marks);
    write_bands(&s, report->marks, COLUMNS);
    write_bands(&s, report->marks, ROWS);
    fputs("</svg>\n", file);
    write_matrix_caption(&s);
    return SPC_OK;
}

Status write_figure(Context *ctx, FILE *file, const Report *report) {
    fputs("<figure>\n", file);
    if (report->diagram)
        write_network(file, report->diagram);
    else
        TRY(write_matrix_figure(ctx, file, report));
    fputs("</figure>\n", file);
    return SPC_OK;
}
