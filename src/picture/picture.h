/* What the view shows, apart from any screen: the terminal and the SVG are both drawn from this. */
#pragma once

#include "core/text.h"
#include "picture/findings.h"

typedef enum { AS_LOADED, ATTACK_FIRST, WEAKEST_FIRST, IN_BLOCKS, ORDER_COUNT } Order;

typedef enum {
    UNMARKED,
    SPARED,   /* a row of X_f; in the trace, of X_W */
    ATTACKED, /* a row of the attack or a column that it shifts; in the trace, rejected or v */
    JOINED,   /* in the trace, a row of B */
    SWITCHED_OFF,
} Mark;

typedef enum { NO_ENTRY, ENTRY, MATCHED, ADDED_ENTRY, REMOVED_ENTRY } Cell;

typedef struct {
    Pattern *pattern; /* `original`, with any rows that were added */
    Pattern *original;
    const char *name;
    Question question;
    WhatIf changes;
    Finding *found[FINDING_KINDS]; /* NULL until known */
    uint8_t *marks[2];             /* by Axis, then by line */
    Order order;
    int32_t *line_at[2], *place_of[2];
    int column_prefix; /* the bytes that every column's label starts with, and its head leaves out
                        */
    unsigned revision; /* changes whenever the picture does */
    Arena memory;
} Picture;

Status picture_init(Context *ctx, Picture *picture, Pattern *pattern, const char *name,
                    const Question *question);
/* After a row was added, or that was undone. The findings must have been forgotten. On failure
 * the picture is as it was. */
Status picture_follow_rows(Context *ctx, Picture *picture);
void picture_free(Picture *picture);

/* A request for the picture as it now is. All kinds but the summary need the summary first. */
Finding *picture_request(const Picture *picture, FindingKind kind, Target target);
/* Takes over a finding, or with NULL forgets one. */
void picture_keep(Picture *picture, FindingKind kind, Finding *finding);

/* The attack to show: on the chosen target if there is one, else the smallest. May be NULL. */
const Attack *picture_attack(const Picture *picture);
/* Marks every row, save those switched off, and clears the columns. */
void picture_mark_rows(Picture *picture, Mark mark);
void picture_mark_attack(Picture *picture);

/* By row: those that are marked as spared or joined. The caller frees it. NULL when memory runs
 * out. */
bool *picture_spared_rows(const Picture *picture);

/* Sorts the lines into picture->order, or leaves them while what that needs is unknown. */
Status picture_arrange(Context *ctx, Picture *picture);
bool picture_can_arrange(const Picture *picture);

Cell picture_cell(const Picture *picture, int32_t row, int32_t column);
const Bounds *picture_index(const Picture *picture, Axis axis, int32_t line);
/* The same, or while that is not known, what was found for the rows on screen. */
const Bounds *picture_shown_index(const Picture *picture, Axis axis, int32_t line);
const char *picture_label(const Picture *picture, Axis axis, int32_t line, LabelBuffer *buffer);
/* A column's label without the "bus:" that all of a grid's share. */
const char *picture_column_head(const Picture *picture, int32_t column, LabelBuffer *buffer);
/* NULL for a row that is in none. */
const char *picture_device(const Picture *picture, int32_t row, DeviceName *buffer);
/* 0 if there are no devices. */
int picture_device_width(const Picture *picture);
/* The widest label, of a sample where there are very many. */
int picture_label_width(const Picture *picture, Axis axis);
const char *order_name(Order order);

enum { CAPTION_SIZE = 2200 };
/* "cospark 2 (proved)", or the bounds so far while `running` is not NULL. */
const char *picture_verdict(const Picture *picture, FindingKind kind, const Progress *running,
                            char text[CAPTION_SIZE]);
