#include "report/places.h"

#include "grid/facts.h"
#include "picture/network/drawing.h"
#include "report/html.h"

enum { MOST_ROWS = 60000 };

static void write_place(FILE *file, const char *name, PictureId id) {
    if (!name || *name == '\0')
        return;
    fputs(",[", file);
    markup_script_text(file, name);
    fprintf(file, ",\"%c%d\"]", id.letter, id.number);
}

static void write_row(FILE *file, const Pattern *p, int32_t row, PictureId id) {
    if (id.letter == 'p' || naming_get(pattern_tags(p), row))
        write_place(file, labels_get(p->labels[ROWS], row, &(LabelBuffer){0}), id);
    write_place(file, naming_get(pattern_devices(p), row), id);
}

static void write_network(FILE *file, const Network *net) {
    for (int32_t i = 0; i < net->node_count; i++) {
        const Node *node = &net->nodes[i];
        char label[LABEL_LIMIT + sizeof BALANCE_PREFIX];
        if (node->kind == OUTSIDE_NODE)
            continue;
        snprintf(label, sizeof label, "%s%s", node->kind == BUS_NODE ? "bus:" : BALANCE_PREFIX,
                 node->name);
        if (node->column == NONE)
            write_place(file, label, node_id(net, i));
        write_place(file, node->kind == BUS_NODE ? node->title : node->name, node_id(net, i));
    }
    for (int32_t i = 0; !net->is_flowsheet && i < net->link_count; i++)
        write_place(file, net->links[i].name, link_id(net, i));
}

void write_places(FILE *file, const Report *report) {
    const PlanMarks *plan = &report->marks->plan;
    fputs(",\n\"places\":[null", file); /* so that a comma goes before every pair */
    for (int32_t row = 0; row < MIN(report->pattern->m, MOST_ROWS); row++)
        write_row(file, report->pattern, row, (PictureId){'r', row + 1});
    for (int32_t i = 0; i < plan->count; i++)
        if (plan->at[i].is_new)
            write_row(file, plan->hardened, plan->at[i].row, (PictureId){'p', i + 1});
    if (report->diagram)
        write_network(file, &report->diagram->network);
    putc(']', file);
}
