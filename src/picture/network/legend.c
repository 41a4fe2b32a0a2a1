#include "picture/network/legend.h"

#include <string.h>

#include "core/text.h"
#include "picture/network/drawing.h"

enum { ROW_HEIGHT = 32, SIGN_WIDTH = 36, GAP = 14 };

/* Which signs the diagram has. */
typedef struct {
    bool shapes[SHIELD_SHAPE + 1];
    bool is_far, open_index, safe_index, attacked, shifted, unobservable, pmu, reference, open_line;
} Contents;

typedef struct {
    FILE *file;
    int width, x, y; /* with no width, it is an HTML list */
    bool has_entry;
} Legend;

static Contents contents_of(const Diagram *d) {
    const Pattern *p = d->marks->pattern;
    Contents has = {.is_far = diagram_is_far(d), .attacked = d->is_live, .shifted = d->is_live};
    for (int32_t row = 0; row < p->m; row++) {
        if (d->network.sites[row].kind == NOWHERE)
            continue;
        MeterSign sign = meter_sign(d, row);
        has.shapes[sign.shape] = true;
        has.open_index |= sign.is_open;
        has.safe_index |= sign.color == SAFE_COLOR && sign.shape != SHIELD_SHAPE;
        has.attacked |= d->marks->attacked[ROWS][row];
    }
    for (int32_t i = 0; i < d->marks->plan.count; i++)
        if (d->marks->plan.at[i].site.kind != NOWHERE)
            has.shapes[site_shape(d->marks->plan.at[i].site)] = true;
    for (int32_t column = 0; column < p->n; column++) {
        has.shifted |= d->marks->attacked[COLUMNS][column] && !d->marks->needs_no_sensor;
        has.unobservable |= d->marks->unobservable[column];
    }
    for (int32_t i = 0; i < d->network.node_count; i++) {
        has.pmu |= d->network.nodes[i].has_pmu;
        has.reference |= d->network.nodes[i].is_reference;
    }
    for (int32_t i = 0; i < d->network.link_count; i++)
        has.open_line |= d->network.links[i].is_open;
    return has;
}

static void next_row(Legend *legend) {
    legend->y += legend->x > 0 ? ROW_HEIGHT : 0;
    legend->x = 0;
}

static const char ITEM_END[] = "</svg></li>\n";

static Point add_list_item(Legend *legend, const char *words) {
    fprintf(legend->file, "%s<li>%s<svg class='net' aria-hidden='true' width='%d' height='%d'>",
            legend->has_entry ? ITEM_END : "", words, SIGN_WIDTH, ROW_HEIGHT);
    legend->has_entry = true;
    return (Point){SIGN_WIDTH / 2.0, ROW_HEIGHT / 2.0};
}

/* Writes the words of an entry, and returns the centre of its sign. */
static Point add_entry(Legend *legend, const char *words) {
    if (legend->width == 0)
        return add_list_item(legend, words);
    int width = SIGN_WIDTH + (int)(6.1 * text_width(words)) + GAP;
    if (legend->x + width > legend->width)
        next_row(legend);
    Point at = {legend->x + SIGN_WIDTH / 2.0, legend->y + ROW_HEIGHT / 2.0};
    legend->x += width;
    if (legend->file)
        fprintf(legend->file,
                "<text x='%.0f' y='%.0f' text-anchor='start' fill='#1b2733'>%s</text>\n",
                at.x + SIGN_WIDTH / 2.0, at.y + 4, words);
    return at;
}

static void add_meter(Legend *legend, MeterSign sign, const char *classes, const char *words) {
    Point at = add_entry(legend, words);
    if (!legend->file)
        return;
    if (strstr(classes, "hit"))
        fprintf(
            legend->file,
            "<circle cx='%.0f' cy='%.0f' r='13' fill='#ffe94d' stroke='#000' stroke-width='2'/>",
            at.x, at.y);
    begin_meter(legend->file, &sign, classes, at);
    putc('>', legend->file);
    draw_meter(legend->file, &sign);
    fputs("</g>\n", legend->file);
}

static void add_bus(Legend *legend, Node node, const char *classes, const char *words) {
    Point at = add_entry(legend, words);
    if (!legend->file)
        return;
    node.name = "n";
    fprintf(legend->file, "<g class='n %s' transform='translate(%.0f %.0f)'>", classes, at.x, at.y);
    draw_node(legend->file, &node);
    fputs("</g>\n", legend->file);
}

static void add_link(Legend *legend, const char *classes, bool is_open, const char *words) {
    Point at = add_entry(legend, words);
    if (!legend->file)
        return;
    fprintf(legend->file, "<g class='l %s'><path d='M%.0f %.0fh28'/>", classes, at.x - 15, at.y);
    if (is_open)
        draw_cross(legend->file, at);
    fputs("</g>\n", legend->file);
}

static const char *color_remark(int color) {
    if (color == 0)
        return ", the weakest";
    return color == HIGHER_COLOR ? " or more" : "";
}

static void add_indices(Legend *legend, const Marks *marks, const Contents *has) {
    for (int color = 0; color < marks->color_count; color++) {
        MeterSign sign = {FLOW_SHAPE, color};
        char words[PHRASE_SIZE];
        snprintf(sign.text, sizeof sign.text, "%d", marks->colored[color]);
        snprintf(words, sizeof words, "index %d%s", marks->colored[color], color_remark(color));
        add_meter(legend, sign, "", words);
    }
    if (has->open_index)
        add_meter(legend, (MeterSign){FLOW_SHAPE, 0, true, "n+"}, "",
                  "at least n, not proved; coloured as n");
    if (has->safe_index)
        add_meter(legend, (MeterSign){FLOW_SHAPE, SAFE_COLOR, false, INFINITY_SIGN}, "",
                  "in no attack");
    if (has->shapes[SHIELD_SHAPE])
        add_meter(legend, (MeterSign){SHIELD_SHAPE, SAFE_COLOR}, "", "protected");
}

static void add_grid_signs(Legend *legend, const Contents *has) {
    static const char *const kinds[] = {"flow meter", "injection meter", "angle meter"};
    if (has->shifted)
        add_bus(legend, (Node){0}, "hit", "shifted bus");
    if (has->unobservable)
        add_bus(legend, (Node){0}, "dark",
                has->is_far ? "unobservable bus (from afar, a dark square)" : "unobservable bus");
    if (has->pmu)
        add_bus(legend, (Node){.has_pmu = true}, "", "bus with a PMU");
    if (has->reference)
        add_bus(legend, (Node){.is_reference = true}, "", "reference bus");
    if (has->open_line)
        add_link(legend, "open", true, "open line");
    for (MeterShape shape = FLOW_SHAPE; shape < SHIELD_SHAPE; shape++)
        if (has->shapes[shape])
            add_meter(legend, (MeterSign){shape, SAFE_COLOR}, "", kinds[shape]);
}

static void add_flowsheet_signs(Legend *legend, const Contents *has) {
    if (has->shifted)
        add_link(legend, "hit", false, "shifted stream");
    if (has->unobservable)
        add_link(legend, "dark", false,
                 has->is_far ? "unobservable stream (from afar, a dark square)"
                             : "unobservable stream");
    if (has->shapes[INJECTION_SHAPE])
        add_meter(legend, (MeterSign){INJECTION_SHAPE, SAFE_COLOR}, "",
                  "balance that is not protected");
}

static void add_planned(Legend *legend, const PlanMarks *plan, bool is_new, bool is_second,
                        const char *words) {
    bool occurs = false;
    for (int32_t i = 0; i < plan->count; i++)
        occurs |= plan->at[i].is_new == is_new && plan->at[i].is_second == is_second;
    if (!occurs)
        return;
    Point at = add_entry(legend, words);
    if (!legend->file)
        return;
    fprintf(legend->file, "<g class='new' transform='translate(%.0f %.0f)'>", at.x, at.y);
    draw_planned(legend->file, FLOW_SHAPE, is_new, is_second);
    fputs("</g>\n", legend->file);
}

static void add_entries(Legend *legend, const Diagram *d) {
    const Marks *marks = d->marks;
    Contents has = contents_of(d);
    add_indices(legend, marks, &has);
    if (has.attacked)
        add_meter(legend, (MeterSign){FLOW_SHAPE, SAFE_COLOR}, " hit", "attacked");
    if (has.attacked && marks->by == BY_BUS)
        add_bus(legend, (Node){0}, "taken", "bus that is taken");
    else if (has.attacked && marks->taken)
        add_meter(legend, (MeterSign){FLOW_SHAPE, SAFE_COLOR}, " taken",
                  "in a device that is taken");
    add_planned(legend, &marks->plan, true, false, "new meter of the plan");
    add_planned(legend, &marks->plan, true, true, "new, a second meter at its point");
    add_planned(legend, &marks->plan, false, false, "to be protected");
    (d->network.is_flowsheet ? add_flowsheet_signs : add_grid_signs)(legend, &has);
}

void legend_write_list(FILE *file, const Diagram *d) {
    Legend legend = {file};
    fputs("<ul>\n", file);
    add_entries(&legend, d);
    fprintf(file, "%s</ul>\n", legend.has_entry ? ITEM_END : "");
}

int legend_draw(FILE *file, const Diagram *d, int width) {
    Legend legend = {file, width};
    if (file)
        fputs("<g class='net'>\n", file);
    add_entries(&legend, d);
    next_row(&legend);
    if (file)
        fputs("</g>\n", file);
    return legend.y;
}

void legend_write_left_out(FILE *file, const Diagram *d) {
    int32_t count = d->network.sensors_left_out;
    if (count > 0)
        fprintf(file, " Not drawn: %d sensor%s on no single stream.", count, plural(count));
}
