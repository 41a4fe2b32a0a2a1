/* What a report is made from: the records of the commands that it ran. */
#pragma once

#include "core/words.h"
#include "picture/network/diagram.h"

/* So many of the weakest sensors are in the table, each with its attack. */
enum { MOST_LISTED_SENSORS = 10000 };
/* Where an attack is spelt out, so many of its sensors, and of its states, are named. */
enum { MOST_NAMED_IN_ATTACK = 24 };
enum { MOST_COUNTINGS = BY_BUS + 1 };

typedef struct {
    Pattern *pattern;
    const char *name;
    const char *commands; /* that make the pattern and then the report, a line each */
    double time_limit;
    Counting by;
    Answers answers;
    const Record *countings[MOST_COUNTINGS]; /* of cospark, by Counting; NULL where it has no use */
    const Record *outages;                   /* or NULL */
    const Record *plan, *index_after;        /* or NULL */
    Words *warnings;                         /* that those commands gave */
    const Marks *marks;
    const Diagram *diagram; /* NULL where the matrix is drawn */
} Report;
