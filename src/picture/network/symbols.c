#include "picture/network/symbols.h"

#include "core/text.h"
#include "picture/markup.h"

/* A group's classes: m a meter, n a node, l a link; hit is in the attack, dark is unobservable,
 * taken is in the attacker's hands, and new is in the plan. */
const char NETWORK_CSS[] =
    ".net{font-family:'DejaVu Sans',Verdana,sans-serif;font-size:11px;text-anchor:middle}"
    ".net .l path,.net .stub{fill:none;stroke:#66727e;stroke-width:1.4}"
    ".net .l .tip{fill:#66727e;stroke:none}"
    ".net .l.dark path{stroke:#1b2733;stroke-width:2.4;stroke-dasharray:.1 5;stroke-linecap:round}"
    ".net .l.dark .tip{stroke:none}"
    ".net .l.open path{stroke-dasharray:6 4;stroke:#8b95a0}"
    ".net .l.open .cross{stroke-dasharray:none;stroke:#1b2733;stroke-width:2}"
    ".net .l.hit path{stroke:#5b2a86;stroke-width:4.5}.net .l.hit .tip{fill:#5b2a86;stroke-width:2}"
    ".net .l.dark.hit path:not(.tip){stroke-dasharray:.1 8}"
    ".net .n rect{fill:#fff;stroke:#1b2733;stroke-width:1.3}.net .n text{fill:#1b2733}"
    ".net .n.unit rect{fill:#eef1f4}.net .n.unit text{font-size:12px}"
    ".net .n .mark{fill:#1b2733;stroke:#1b2733}.net .n rect.frame{fill:#fff;stroke-width:2}"
    ".net .n.dark rect{fill:#d5d9de;stroke-dasharray:3 2.5}.net .n.dark text{font-style:italic}"
    ".net .n.hit rect:not(.frame){fill:#5b2a86}.net .n.hit text{fill:#fff;font-weight:bold}"
    ".net .m{stroke:#1b2733;stroke-width:.8}.net .m.open{stroke-dasharray:2 1.5}"
    ".net .m text{fill:currentColor;stroke:none;font-size:9px;font-weight:bold}"
    ".net .m .long{font-size:7px}.net .m.hit{stroke:#000;stroke-width:2}"
    ".net .m.safe{fill:#2f3e4d}.net .m .tick{fill:none;stroke:#fff;stroke-width:1.6}"
    ".net .n.taken rect,.net .m.taken{stroke:#e0007a;stroke-width:8;paint-order:stroke}"
    ".net .m.taken{stroke-width:5}"
    ".net .new{fill:#0a7d3b;color:#fff;stroke:#0a7d3b;stroke-width:4}"
    ".net .new text{fill:#fff;stroke:none;font-size:14px;font-weight:bold}"
    ".net .new .long{font-size:10px}.net .new .ring{fill:none;stroke-width:3.5}"
    ".net .plan{stroke:#0a7d3b;stroke-width:12}"
    ".net .say{fill:#1b2733;paint-order:stroke;stroke:#fff;stroke-width:3;stroke-linejoin:round}"
    ".net .aside{fill:#55616d;font-style:italic}.net .loud{font-weight:bold}"
    ".net .spot{fill:none;stroke-linecap:round}"
    ".net .rim{stroke:#000;stroke-width:28}.net .glow{stroke:#ffe94d;stroke-width:24}"
    ".net .weak{stroke:#c21f30;stroke-width:7}"
    ".net .blind{stroke:#1b2733;stroke-width:11;stroke-linecap:square;opacity:.55}"
    ".net.far .l path,.net.far .spot{vector-effect:non-scaling-stroke}"
    ".net.far .l:not(.hit) path{stroke-width:.7}";

double label_width(const char *text) {
    return 6.8 * MIN(text_width(text), LONGEST_NAME + 1);
}

Point node_size(const Node *node) {
    switch (node->kind) {
    case OUTSIDE_NODE: return (Point){2, 2};
    case UNIT_NODE: return (Point){fmax(64, round(1.1 * label_width(node->name)) + 20), 40};
    default: return (Point){fmax(20, round(label_width(node->name)) + 10), 18};
    }
}

void draw_meter(FILE *file, const MeterSign *sign) {
    static const char *const shapes[] = {
        [FLOW_SHAPE] = "<circle r='7'/>",
        [INJECTION_SHAPE] = "<path d='M-7-7H7V7H-7z'/>",
        [ANGLE_SHAPE] = "<path d='M0-10 10 0 0 10-10 0z'/>",
        [SHIELD_SHAPE] =
            "<path d='M-6-7H6V1Q6 6 0 8Q-6 6-6 1z'/><path class='tick' d='M-3 0-1 3 3-3'/>"};
    fputs(shapes[sign->shape], file);
    if (sign->shape == SHIELD_SHAPE || *sign->text == '\0')
        return;
    bool is_long = text_width(sign->text) > 1;
    fprintf(file, is_long ? "<text y='2.6' class='long'>%s</text>" : "<text y='3.3'>%s</text>",
            sign->text);
}

void draw_planned(FILE *file, MeterShape shape, bool is_new, bool is_second) {
    if (!is_new) {
        fputs("<circle class='ring' r='17'/>", file);
        return;
    }
    draw_meter(file, &(MeterSign){shape});
    fputs(is_second ? "<text y='3' class='long'>++</text>" : "<text y='4.5'>+</text>", file);
}

static void draw_box(FILE *file, const char *attributes, Point size) {
    fprintf(file, "<rect%s x='%g' y='%g' width='%g' height='%g' rx='3'/>", attributes, -size.x / 2,
            -size.y / 2, size.x, size.y);
}

void draw_node(FILE *file, const Node *node) {
    Point size = node_size(node);
    if (node->has_pmu)
        draw_box(file, " class='frame'", (Point){size.x + 7, size.y + 7});
    draw_box(file, "", size);
    if (node->is_reference)
        fprintf(file, "<path class='mark' d='M%g %gh%gv3.5h%gz'/>", -size.x / 2, size.y / 2 - 2,
                size.x, -size.x);
    fputs("<text y='4'>", file);
    markup_short_text(file, node->name, LONGEST_NAME);
    fputs("</text>", file);
}

void draw_cross(FILE *file, Point at) {
    fprintf(file, "<path class='cross' d='M%.0f %.0fl10 10m0-10l-10 10'/>", at.x - 5, at.y - 5);
}

void draw_arrowhead(FILE *file, Point tip, Point direction) {
    Point base = moved(tip, direction, -10), across = {-direction.y, direction.x};
    Point left = moved(base, across, 4), right = moved(base, across, -4);
    fprintf(file, "<path class='tip' d='M%.1f %.1fL%.1f %.1f %.1f %.1fz'/>", tip.x, tip.y, left.x,
            left.y, right.x, right.y);
}
