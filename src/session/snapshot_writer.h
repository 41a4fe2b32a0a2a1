/* A thread that keeps a snapshot up to date. That is safe because patterns never change. */
#pragma once

#include "io/workspace/workspace_file.h"

typedef struct SnapshotWriter SnapshotWriter;

enum { MOST_ENTRIES_KEPT = 50000000 };

Status snapshot_writer_start(Context *ctx, const char *folder, SnapshotWriter **writer);
/* Takes over the set, which replaces whatever was wanted before. It does not wait. */
void snapshot_writer_send(SnapshotWriter *writer, PatternSet *set);
/* Fails if any writing has. */
Status snapshot_writer_check(Context *ctx, SnapshotWriter *writer);
/* Leaves the snapshot as it stands, and frees the writer. */
void snapshot_writer_stop(SnapshotWriter *writer);

/* A rough estimate. Patterns that are slow to write give way to all others. */
double writing_seconds(const Pattern *pattern);
bool is_slow_to_write(const Pattern *pattern);
