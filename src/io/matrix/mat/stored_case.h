/* A MATPOWER case among the variables of a MATLAB or Octave file: finding it, and its numbers. */
#pragma once

#include "io/matrix/mat/variable_choice.h"

enum { CASE_BUS, CASE_BRANCH, CASE_GEN, CASE_DCLINE, CASE_BASE, CASE_TABLES };
enum { MOST_HOLDERS = 32 };

/* Stored by columns. */
typedef struct {
    double *cells; /* NULL for a table that the case lacks */
    size_t rows, columns;
} StoredTable;

/* There is no case while the bus table has no cells. */
typedef struct {
    StoredTable tables[CASE_TABLES];
    char *names; /* of the buses in their order, each ended by a zero byte */
    size_t names_size, names_capacity;
} StoredCase;

void stored_case_free(StoredCase *stored);
/* Leaves the cells to be filled. */
Status stored_table_new(Context *ctx, StoredTable *table, size_t rows, size_t columns);
Status stored_case_add_name(Context *ctx, StoredCase *stored, const char *name, size_t length);

/* The structs with a bus or a branch table, where "" stands for the file's top. Start from {0}. */
typedef struct {
    struct {
        VariablePath path;
        bool has_buses, has_branches;
    } holders[MOST_HOLDERS];
    int count;
} CaseSearch;

/* For each dense real matrix of the file. */
void case_offer(CaseSearch *search, const char *path, uint64_t columns);
/* Leaves *holder NULL if there is no case, or if `wanted` names something else. */
Status case_choose(Context *ctx, const CaseSearch *search, const char *wanted, const char **holder);
/* Which table of this holder the variable is, or -1. */
int case_table_at(const char *holder, const char *path);
/* Such as "the MATPOWER case mpc". */
const char *case_phrase(const char *holder, char phrase[VARIABLE_PATH_SIZE]);
