#include "picture/network/drawing.h"

#include "picture/markup.h"

enum { LARGEST_SHOWN_INDEX = 99 };

MeterShape site_shape(Site site) {
    static const MeterShape shapes[] = {
        [ON_LINK] = FLOW_SHAPE, [AT_NODE] = INJECTION_SHAPE, [ANGLE_AT_NODE] = ANGLE_SHAPE};
    return shapes[site.kind];
}

PictureId node_id(const Network *net, int32_t node) {
    int32_t column = net->nodes[node].column;
    return column == NONE ? (PictureId){'n', node + 1} : (PictureId){'c', column + 1};
}

PictureId link_id(const Network *net, int32_t link) {
    int32_t column = net->links[link].column;
    return column == NONE ? (PictureId){'l', link + 1} : (PictureId){'c', column + 1};
}

MeterSign meter_sign(const Diagram *d, int32_t row) {
    Bounds index = d->marks->index[row];
    MeterSign sign = {site_shape(d->network.sites[row]), index_color(d->marks, index.lower),
                      bounds_certainty(index) == BOUNDED, INFINITY_SIGN};
    if (pattern_protects(d->marks->pattern, row))
        return (MeterSign){SHIELD_SHAPE, SAFE_COLOR};
    if (index.lower != NO_ATTACK)
        snprintf(sign.text, sizeof sign.text, "%d%s", MIN(index.lower, LARGEST_SHOWN_INDEX),
                 sign.is_open || index.lower > LARGEST_SHOWN_INDEX ? "+" : "");
    return sign;
}

void begin_meter(FILE *file, const MeterSign *sign, const char *classes, Point at) {
    fprintf(file, "<g class='m k%d%s%s%s' transform='translate(%.0f %.0f)'", sign->color,
            sign->shape == SHIELD_SHAPE ? " safe" : "", sign->is_open ? " open" : "", classes, at.x,
            at.y);
}

/* Ends the list of classes of a bus or a link, and gives its id. */
static void write_state(FILE *file, const Marks *marks, PictureId id) {
    if (id.letter == 'c')
        fprintf(file, "%s%s", marks->unobservable[id.number - 1] ? " dark" : "",
                marks->attacked[COLUMNS][id.number - 1] && !marks->needs_no_sensor ? " hit" : "");
    fprintf(file, "' id='%c%d'", id.letter, id.number);
}

static void write_title(FILE *file, const char *first, const char *second) {
    fputs("<title>", file);
    markup_text(file, first);
    if (second) {
        fputs(", ", file);
        markup_text(file, second);
    }
    fputs("</title>", file);
}

static void write_link(FILE *file, const Diagram *d, int32_t number) {
    const Link *link = &d->network.links[number];
    Route route = d->layout.routes[number];
    fprintf(file, "<g class='l%s", link->is_open ? " open" : "");
    write_state(file, d->marks, link_id(&d->network, number));
    putc('>', file);
    write_title(file, link->name, link->is_open ? "open" : NULL);
    fputs("<path d='M", file);
    for (int32_t i = 0; i < route.count; i++)
        fprintf(file, d->network.is_flowsheet ? " %.1f %.1f" : " %.0f %.0f", route.at[i].x,
                route.at[i].y);
    fputs("'/>", file);
    if (link->is_open)
        draw_cross(file, route_middle(route));
    if (d->network.is_flowsheet) {
        Point tip = route.at[route.count - 1];
        Point behind = route_point(route, fmax(route_length(route) - 10, 0));
        draw_arrowhead(file, tip, direction_to(behind, tip));
    }
    fputs("</g>\n", file);
}

static void write_node(FILE *file, const Diagram *d, int32_t number) {
    const Node *node = &d->network.nodes[number];
    Point at = d->layout.boxes[number].centre;
    if (node->kind == OUTSIDE_NODE)
        return;
    fprintf(file, "<g class='n%s%s", node->kind == UNIT_NODE ? " unit" : "",
            d->is_taken[number] ? " taken" : "");
    write_state(file, d->marks, node_id(&d->network, number));
    fprintf(file, " transform='translate(%.0f %.0f)'>", at.x, at.y);
    if (node->title || node->kind == UNIT_NODE)
        write_title(file, node->name, node->title);
    draw_node(file, node);
    fputs("</g>\n", file);
}

static void write_meter(FILE *file, const Diagram *d, int32_t row) {
    const Pattern *p = d->marks->pattern;
    MeterSign sign = meter_sign(d, row);
    LabelBuffer buffer;
    bool is_taken = d->marks->by == BY_DEVICE && d->marks->taken && d->marks->taken[row];
    const char *classes[2][2] = {{"", " hit"}, {" taken", " hit taken"}};
    begin_meter(file, &sign, classes[is_taken][d->marks->attacked[ROWS][row]], d->meters[row]);
    fprintf(file, " id='r%d'>", row + 1);
    write_title(file, labels_get(p->labels[ROWS], row, &buffer), naming_get(pattern_tags(p), row));
    draw_meter(file, &sign);
    fputs("</g>\n", file);
}

static void write_planned(FILE *file, const Diagram *d, int32_t number) {
    const PlannedMeter *meter = &d->marks->plan.at[number];
    fprintf(file, "<g class='new' id='p%d' transform='translate(%.0f %.0f)'>", number + 1,
            d->planned[number].x, d->planned[number].y);
    write_title(file, sensor_name(d->marks->plan.hardened, meter->row, &(LabelBuffer){0}),
                meter->is_second ? "a second meter here"
                : meter->is_new  ? "new"
                                 : "to be protected");
    draw_planned(file, site_shape(meter->site), meter->is_new, meter->is_second);
    fputs("</g>\n", file);
}

static void write_stub(FILE *file, const Diagram *d, Site site, Point meter) {
    if (site.kind == NOWHERE || site.kind == ON_LINK)
        return;
    Point bus = d->layout.boxes[site.node].centre;
    fprintf(file, "M%.0f %.0f %.0f %.0f", bus.x, bus.y, meter.x, meter.y);
}

static void write_stubs(FILE *file, const Diagram *d) {
    fputs("<path class='stub' d='M0 0", file);
    for (int32_t row = 0; row < d->marks->pattern->m; row++)
        write_stub(file, d, d->network.sites[row], d->meters[row]);
    for (int32_t i = 0; i < d->marks->plan.count; i++)
        write_stub(file, d, d->marks->plan.at[i].site, d->planned[i]);
    fputs("'/>\n", file);
}

/* A line of no length is a dot, and its stroke keeps its size on screen at any zoom. */
static void write_dot(FILE *file, Point at) {
    fprintf(file, "M%.0f %.0fh.1", at.x, at.y);
}

static void write_weak_spots(FILE *file, const Diagram *d) {
    fputs("<path class='spot blind' d='M0 0", file);
    for (int32_t i = 0; i < d->network.node_count; i++)
        if (d->network.nodes[i].column != NONE &&
            d->marks->unobservable[d->network.nodes[i].column])
            write_dot(file, d->layout.boxes[i].centre);
    for (int32_t i = 0; d->network.is_flowsheet && i < d->network.link_count; i++)
        if (d->marks->unobservable[d->network.links[i].column])
            write_dot(file, route_middle(d->layout.routes[i]));
    fputs("'/>\n<path class='spot weak' d='M0 0", file);
    for (int32_t row = 0; row < d->marks->pattern->m; row++)
        if (d->network.sites[row].kind != NOWHERE && meter_sign(d, row).color == 0)
            write_dot(file, d->meters[row]);
    fputs("'/>\n", file);
}

static void write_attack_spots(FILE *file, const Diagram *d, const char *class) {
    fprintf(file, "<path class='spot %s' d='M0 0", class);
    for (int32_t row = 0; row < d->marks->pattern->m; row++)
        if (d->network.sites[row].kind != NOWHERE && d->marks->attacked[ROWS][row])
            write_dot(file, d->meters[row]);
    fputs("'/>\n", file);
}

static void write_plan_spots(FILE *file, const Diagram *d) {
    fputs("<path class='spot plan' d='M0 0", file);
    for (int32_t i = 0; i < d->marks->plan.count; i++)
        if (d->marks->plan.at[i].site.kind != NOWHERE)
            write_dot(file, d->planned[i]);
    fputs("'/>\n", file);
}

static void write_caption(FILE *file, const Caption *caption) {
    static const char *const classes[] = {"say", "say aside", "say loud"};
    fprintf(file, "<text class='%s' x='%.0f' y='%.0f'>", classes[caption->style], caption->centre.x,
            caption->centre.y + 4);
    markup_short_text(file, caption->text, LONGEST_NAME);
    fputs("</text>\n", file);
}

void diagram_draw(FILE *file, const Diagram *d) {
    bool is_far = diagram_is_far(d);
    fprintf(file, "<g class='net%s'>\n", is_far ? " far" : "");
    for (int32_t i = 0; i < d->network.link_count; i++)
        write_link(file, d, i);
    write_stubs(file, d);
    if (is_far)
        write_weak_spots(file, d);
    write_attack_spots(file, d, "rim");
    write_attack_spots(file, d, "glow");
    write_plan_spots(file, d);
    for (int32_t i = 0; i < d->network.node_count; i++)
        write_node(file, d, i);
    for (int32_t row = 0; row < d->marks->pattern->m; row++)
        if (d->network.sites[row].kind != NOWHERE)
            write_meter(file, d, row);
    for (int32_t i = 0; i < d->marks->plan.count; i++)
        if (d->marks->plan.at[i].site.kind != NOWHERE)
            write_planned(file, d, i);
    for (size_t i = 0; i < d->caption_count; i++)
        write_caption(file, &d->captions[i]);
    fputs("</g>\n", file);
}
