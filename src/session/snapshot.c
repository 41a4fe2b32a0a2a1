#include "session/snapshot.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/number.h"
#include "core/text.h"
#include "io/stream/escape.h"
#include "io/stream/output.h"
#include "io/stream/scan.h"
#include "session/persistence.h"
#include "session/user_files.h"

static const char INDEX[] = "index", NEXT_INDEX[] = "index.new";
enum { PART_NAME_SIZE = 32 };

typedef struct {
    const SnapshotEntry *at;
    size_t count;
} Entries;

static Status system_error(Context *ctx) {
    return FAIL(ctx, "%s", strerror(errno ? errno : EIO));
}

static const char *part_name(int64_t part, char name[PART_NAME_SIZE]) {
    snprintf(name, PART_NAME_SIZE, "%" PRId64 ".spcw", part);
    return name;
}

Status snapshot_create(Context *ctx, const char *path, int *folder) {
    make_parent_folders(path);
    *folder = mkdir(path, 0700) == 0 ? open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    return *folder >= 0 && flock(*folder, LOCK_EX) == 0 ? SPC_OK : system_error(ctx);
}

/* It is not forced to the disk, which could take seconds: what the system holds outlives the shell.
 */
static Status write_file(Context *ctx, int folder, const char *name, ContentWriter write,
                         const void *content) {
    int fd = openat(folder, name, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    Status status = output_fill(ctx, fd, false, write, content);
    if (status != SPC_OK)
        unlinkat(folder, name, 0);
    return status;
}

Status snapshot_write_part(Context *ctx, int folder, int64_t part, Pattern *pattern) {
    char name[] = "pattern";
    PatternSet alone = {&(NamedPattern){name, pattern}, 1};
    return write_file(ctx, folder, part_name(part, (char[PART_NAME_SIZE]){0}), workspace_file_write,
                      &alone);
}

void snapshot_remove_part(int folder, int64_t part) {
    unlinkat(folder, part_name(part, (char[PART_NAME_SIZE]){0}), 0);
}

static Status write_entries(Context *ctx, FILE *file, const void *content) {
    const Entries *entries = content;
    (void)ctx;
    for (const SnapshotEntry *e = entries->at; e < entries->at + entries->count; e++) {
        fprintf(file, "%" PRId64 " %s %s ", e->part, e->is_behind ? "behind" : "whole",
                e->is_current ? "current" : "other");
        escape_text(file, e->name);
        putc('\n', file);
    }
    return SPC_OK;
}

Status snapshot_write_index(Context *ctx, int folder, const SnapshotEntry *entries, size_t count) {
    if (count == 0) {
        unlinkat(folder, INDEX, 0);
        return SPC_OK;
    }
    TRY(write_file(ctx, folder, NEXT_INDEX, write_entries, &(Entries){entries, count}));
    return renameat(folder, NEXT_INDEX, folder, INDEX) == 0 ? SPC_OK : system_error(ctx);
}

bool snapshot_is_abandoned(const char *path) {
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return false;
    bool is_abandoned =
        faccessat(folder, INDEX, R_OK, 0) == 0 && flock(folder, LOCK_SH | LOCK_NB) == 0;
    close(folder);
    return is_abandoned;
}

static Status read_part(Context *ctx, const char *folder, int64_t part, const char *name,
                        PatternSet *set) {
    char path[PATH_MAX];
    AUTO(pattern_set_free) PatternSet alone = {0};
    snprintf(path, sizeof path, "%s/%s", folder, part_name(part, (char[PART_NAME_SIZE]){0}));
    TRY(workspace_read_patterns(ctx, path, &alone));
    if (alone.count != 1)
        return FAIL(ctx, "%s should hold one pattern", path);
    return pattern_set_add(ctx, set, name, alone.at->pattern);
}

static Status read_entry(Context *ctx, const char *folder, const char *line, PatternSet *set) {
    char number[EXCERPT_SIZE], state[EXCERPT_SIZE], role[EXCERPT_SIZE], name[LABEL_LIMIT + 2];
    int64_t part;
    unescape_line(scan_word(scan_word(scan_word(line, number), state), role), name, sizeof name);
    if (!parse_integer(number, &part) || part < 0)
        return FAIL(ctx, "expected the number of a file");
    TRY(workspace_check_name(ctx, name));
    if (part == 0) {
        context_warn(ctx, "'%s' was not kept: it was too large, or the shell ended too soon", name);
        return SPC_OK;
    }
    if (strcmp(state, "whole") != 0)
        context_warn(ctx, "'%s' is an earlier version: its last change was not kept in time", name);
    if (strcmp(role, "current") == 0)
        set->current = set->count;
    return read_part(ctx, folder, part, name, set);
}

Status snapshot_read(Context *ctx, const char *folder, PatternSet *set) {
    char path[PATH_MAX];
    AUTO(input_free) Input index = {0};
    snprintf(path, sizeof path, "%s/%s", folder, INDEX);
    TRY(input_read(ctx, path, &index));
    int64_t line = 1;
    for (const char *at = index.data; *at; at = next_line(at))
        TRY(input_blame(ctx, read_entry(ctx, folder, at, set), &index, line++));
    return SPC_OK;
}

void snapshot_remove(const char *path) {
    DIR *folder = opendir(path);
    if (!folder)
        return;
    unlinkat(dirfd(folder), INDEX, 0); /* first, so that half a snapshot is never offered */
    for (const struct dirent *entry; (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
    rmdir(path);
}
