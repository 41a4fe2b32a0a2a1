/* A running shell's workspace on disk. It is a folder with a workspace file for each pattern, so
 * that an edit rewrites only its own, and an index that names them. Its shell keeps it locked. */
#pragma once

#include "io/workspace/workspace_file.h"

typedef struct {
    const char *name;
    int64_t part;   /* the number of its file, or 0 if it has none */
    bool is_behind; /* that file holds an earlier version */
    bool is_current;
} SnapshotEntry;

/* Makes the folder, and gives a descriptor of it that holds the lock. */
Status snapshot_create(Context *ctx, const char *path, int *folder);
Status snapshot_write_part(Context *ctx, int folder, int64_t part, Pattern *pattern);
void snapshot_remove_part(int folder, int64_t part);
/* Replaces the index in one step. With no entries, the snapshot holds nothing. */
Status snapshot_write_index(Context *ctx, int folder, const SnapshotEntry *entries, size_t count);

/* Whether it holds something, and its shell is gone. */
bool snapshot_is_abandoned(const char *path);
/* Warns of the patterns that are missing or behind. */
Status snapshot_read(Context *ctx, const char *path, PatternSet *set);
void snapshot_remove(const char *path);
