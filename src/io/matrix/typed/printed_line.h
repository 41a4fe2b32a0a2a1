/* One line of a sparse matrix as a program prints it. */
#pragma once

#include "core/triplets.h"
#include "io/unheld_integer.h"

/* What the lines above the entries say. Start from PRINTED_NO_HEADING. */
typedef struct {
    int64_t size[2], count;  /* NONE where they do not say */
    int base;                /* likewise */
    int power;               /* of ten: MATLAB's common factor */
    bool may_count_zeros;    /* which are then not printed */
    bool has_numbered_lines; /* R's "1 3 2 0.5", in place of "(3, 2) 0.5" */
    Symmetry symmetry;
} PrintedHeading;

#define PRINTED_NO_HEADING ((PrintedHeading){{NONE, NONE}, NONE, NONE})

/* Adds what the line says, if anything. */
void printed_scan_heading(const char *line, PrintedHeading *heading);

typedef struct {
    int64_t at[2]; /* by Axis, as printed */
    double value, imaginary;
    ValueField field; /* VALUES_NONE for true and false */
    int base;         /* of the program that prints in this style, or NONE if it is unclear */
    UnheldInteger unheld;
} PrintedEntry;

/* Whether the line begins with a place, such as (3, 2). */
bool printed_has_place(const char *line);
/* False unless the whole line is one entry. */
bool printed_scan_entry(const char *line, const PrintedHeading *heading, PrintedEntry *entry);
