/* What a picture shows of the answers, read from the commands' own records. */
#pragma once

#include "core/answer.h"
#include "picture/plan_marks.h"

/* The weakest indices that occur get a colour each, and all higher ones share the next. */
enum { OWN_COLORS = 4, HIGHER_COLOR = OWN_COLORS, SAFE_COLOR };

typedef struct {
    const Record *attack; /* of cospark or attack */
    const Record *index, *observe;
    const Record *plan;      /* or NULL */
    const Pattern *hardened; /* by that plan, or NULL */
} Answers;

typedef struct {
    const Pattern *pattern;
    Bounds *index;     /* by row */
    bool *attacked[2]; /* by Axis, then by line */
    Counting by;
    bool *taken; /* by row: its device or bus is in the attack; NULL if sensors count singly */
    PlanMarks plan;
    bool *unobservable;              /* by column */
    bool needs_no_sensor;            /* the attack only shifts what is unobservable */
    int32_t colored[OWN_COLORS + 1]; /* the least index of each colour, ascending */
    int color_count;
    Arena memory;
} Marks;

/* A balance or a zero injection that holds exactly. It is no sensor to list or count. */
bool is_trusted_equation(const Pattern *pattern, int32_t row);
/* The protected rows that are instruments. */
int32_t count_guarded(const Pattern *pattern);

Status marks_read(Context *ctx, const Pattern *pattern, const Answers *answers, Marks *marks);
void marks_free(Marks *marks);

/* `lowest` has `count` different indices, ascending. This adds the lower bounds in a table of
 * `index`, keeps the `most` lowest, and returns their number. */
int gather_lowest_indices(const Record *table, int32_t *lowest, int count, int most);
/* An index that is not proved has the colour of its lower bound. */
int index_color(const Marks *marks, int32_t lower);
/* A sensor's tag, or else its label. */
const char *sensor_name(const Pattern *pattern, int32_t row, LabelBuffer *buffer);
/* The fill and the ink of each colour, as CSS classes k0, k1 and so on. */
extern const char INDEX_COLORS_CSS[];
