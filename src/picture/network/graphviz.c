#include "picture/network/graphviz.h"

#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/stream/filter.h"

enum {
    POINTS_PER_INCH = 72,
    MOST_FOR_NEATO = 400, /* its time grows with the square of the nodes; sfdp's does not */
    STEPS_PER_CURVE = 8,
    LEAST_STREAM_LENGTH = 40,
    LONGEST_STREAM = 260,
};

static void write_settings(FILE *file, const GraphvizJob *job) {
    if (job->routes)
        fputs("digraph { layout=dot rankdir=LR nodesep=0.8 ranksep=0.25 nslimit=20\n"
              "node [shape=box fixedsize=true label=\"\"] edge [arrowhead=none]\n",
              file);
    else
        fprintf(file,
                "strict graph { layout=%s overlap=true pack=true start=1\n"
                "node [shape=point]\n",
                job->network->node_count <= MOST_FOR_NEATO ? "neato" : "sfdp");
}

/* An empty label makes a stream long enough for its name and its meter. The style is handed back
 * with the route, and tells parallel streams apart. */
static void write_stream(FILE *file, const Link *link, int32_t number) {
    int width = MIN(LEAST_STREAM_LENGTH + 5 * text_width(link->name), LONGEST_STREAM);
    fprintf(file,
            "%d -> %d [style=s%d label=<<table border=\"0\" fixedsize=\"true\" width=\"%d\" "
            "height=\"24\"><tr><td></td></tr></table>>]\n",
            link->ends[0], link->ends[1], number, width);
}

static Status write_graph(Context *ctx, FILE *file, const void *content) {
    const GraphvizJob *job = content;
    const Network *net = job->network;
    write_settings(file, job);
    for (int32_t node = 0; node < net->node_count; node++)
        if (job->routes)
            fprintf(file, "%d [width=%.3f height=%.3f]\n", node,
                    job->boxes[node].size.x / POINTS_PER_INCH,
                    job->boxes[node].size.y / POINTS_PER_INCH);
        else
            fprintf(file, "%d\n", node);
    for (int32_t i = 0; i < net->link_count; i++)
        if (job->routes)
            write_stream(file, &net->links[i], i);
        else
            fprintf(file, "%d -- %d\n", net->links[i].ends[0], net->links[i].ends[1]);
    fputs("}\n", file);
    return context_poll(ctx);
}

static bool next_number(char **line, double *number) {
    const char *word = strsep(line, " ");
    return word && parse_real(word, number);
}

static bool next_below(char **line, int32_t limit, int32_t *whole) {
    double number;
    if (!next_number(line, &number) || number < 0 || number >= limit)
        return false;
    *whole = (int32_t)number;
    return true;
}

static bool next_point(char **line, Point *point) {
    Point inches;
    if (!next_number(line, &inches.x) || !next_number(line, &inches.y))
        return false;
    *point = (Point){inches.x * POINTS_PER_INCH, -inches.y * POINTS_PER_INCH};
    return true;
}

static Point on_curve(const Point control[4], double t) {
    double s = 1 - t, weights[4] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    Point point = {0, 0};
    for (int i = 0; i < 4; i++)
        point = moved(point, control[i], weights[i]);
    return point;
}

/* Each cubic curve starts where the route so far ends. */
static bool read_curve(char **line, Route *route) {
    Point control[4] = {route->at[route->count - 1]};
    for (int i = 1; i < 4; i++)
        if (!next_point(line, &control[i]))
            return false;
    for (int step = 1; step <= STEPS_PER_CURVE; step++)
        route->at[route->count++] = on_curve(control, (double)step / STEPS_PER_CURVE);
    return true;
}

/* From the style that write_stream gave it. */
static bool read_link_number(const GraphvizJob *job, char *line, int32_t *link) {
    char *label_end = strrchr(line, '>'), *style = label_end ? strstr(label_end, " s") : NULL;
    if (!style)
        return false;
    style += strlen(" s");
    return next_below(&style, job->network->link_count, link);
}

/* "TAIL HEAD COUNT X Y ... LABEL X Y STYLE COLOR", where the points are those of cubic curves. */
static bool read_route(const GraphvizJob *job, char *line) {
    int32_t link, tail, head, count;
    if (!read_link_number(job, line, &link) || !next_below(&line, INT32_MAX, &tail) ||
        !next_below(&line, INT32_MAX, &head) || !next_below(&line, 1 << 20, &count) || count < 4)
        return false;
    int32_t curves = count / 3;
    Route route = {ARENA_ARRAY(job->memory, Point, 1 + curves * STEPS_PER_CURVE), 1};
    if (!route.at || !next_point(&line, &route.at[0]))
        return false;
    for (int32_t curve = 0; curve < curves; curve++)
        if (!read_curve(&line, &route))
            return false;
    job->routes[link] = route;
    return true;
}

/* Reads Graphviz's "plain" format. A route that it does not give stays empty. */
static bool read_layout(const GraphvizJob *job, char *text) {
    int32_t placed = 0, node;
    while (text) {
        char *line = strsep(&text, "\n");
        const char *kind = strsep(&line, " ");
        if (strcmp(kind, "node") == 0 && next_below(&line, job->network->node_count, &node))
            placed += next_point(&line, &job->boxes[node].centre);
        else if (strcmp(kind, "edge") == 0 && line && job->routes)
            (void)read_route(job, line);
    }
    return placed == job->network->node_count;
}

Status graphviz_lay_out(Context *ctx, const GraphvizJob *job, double deadline) {
    Filter dot = {.words = {"dot", "-q", "-Tplain"},
                  .name = "Graphviz",
                  .package = "graphviz",
                  .task = "laying out",
                  .deadline = deadline};
    AUTO_FREE char *answer = NULL;
    TRY(filter_run(ctx, &dot, write_graph, job, &answer));
    if (read_layout(job, answer))
        return job->memory->failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
    return FAIL(ctx, "Graphviz gave a layout that leaves some of the network out");
}
