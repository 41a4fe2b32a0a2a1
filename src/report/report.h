/* What a report is made from: the records of the commands that it ran. */
#pragma once

#include "core/words.h"
#include "picture/network/diagram.h"
#include "result/phrases.h"

/* So many of the weakest sensors are in the table, each with its attack. */
enum { MOST_LISTED_SENSORS = 10000 };
/* Where an attack is spelt out, so many of its sensors, and of its states, are named. */
enum { MOST_NAMED_IN_ATTACK = 24 };
/* A list that is unfolded has so many names at most. */
enum { MOST_UNFOLDED = 2000 };
enum { MOST_COUNTINGS = BY_BUS + 1 };

/* In the order in which they are worked out. The indices come last, since they alone often use all
 * the time. */
typedef enum {
    COSPARK_PART,                                 /* one for each Counting */
    WEAKEST_PART = COSPARK_PART + MOST_COUNTINGS, /* likewise: the indices as low as that cospark */
    OBSERVE_PART = WEAKEST_PART + MOST_COUNTINGS,
    ASSETS_PART, /* their indices */
    PLAN_PART,
    EXPOSURE_PART,        /* to one sensor */
    WIDER_EXPOSURE_PART,  /* to one fewer than the target */
    EXPOSURE_AFTER_PART,  /* the same with the plan */
    EXPOSURE_BEFORE_PART, /* to one sensor, of the earlier pattern */
    OUTAGES_PART,
    INDEX_AFTER_PART,
    DIFF_PART,
    INDEX_PART,
    REPORT_PARTS
} ReportPart;

typedef struct {
    Pattern *pattern;
    const char *name;
    const char *commands; /* that make the pattern and then the report, a line each */
    double time_limit;
    double sigma; /* for sensors that have none */
    Counting by;
    bool budget_sets_target;
    Pattern *hardened, *earlier; /* or NULL */
    const char *earlier_name;
    const Record *parts[REPORT_PARTS]; /* NULL where one has no use */
    Words warnings[REPORT_PARTS];      /* that each part's command gave */
    const Marks *marks;
    const Diagram *diagram; /* NULL where the matrix is drawn */
} Report;

/* The cospark that the verdict is about. */
static inline const Record *report_attack(const Report *report) {
    return report->parts[COSPARK_PART + report->by];
}

/* Whether more time could add to the record. */
static inline bool is_open_part(const Record *r) {
    return r && (is_unproved(r) || get_integer(r, "bounded") > 0 ||
                 get_integer(r, "blinding_unknown") > 0);
}
