#include "shell/history.h"

#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "session/user_files.h"

enum { HISTORY_LINES = 5000 };

/* Locks the folder, since truncating replaces the file. Closing the result unlocks. */
static int lock_history(char path[PATH_MAX]) {
    char folder[PATH_MAX];
    if (!user_file(USER_STATE, "", folder) || !user_file(USER_STATE, "history", path))
        return -1;
    make_parent_folders(path);
    int fd = open(folder, O_RDONLY | O_CLOEXEC);
    if (fd >= 0)
        flock(fd, LOCK_EX);
    return fd;
}

void history_load(void) {
    char path[PATH_MAX];
    using_history();
    int lock = lock_history(path);
    if (lock < 0)
        return;
    read_history(path);
    if (history_length > 2 * HISTORY_LINES)
        history_truncate_file(path, HISTORY_LINES);
    close(lock);
}

/* Says whether the line was worth keeping. */
static bool remember(const char *line) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t")] == '\0' || (last && strcmp(last->line, line) == 0))
        return false;
    add_history(line);
    return true;
}

void history_note(const char *line) {
    stifle_history(HISTORY_LINES);
    remember(line);
}

int history_count(void) {
    return history_length;
}

const char *history_line(int place) {
    return history_get(history_base + place)->line;
}

void history_record(const char *line) {
    if (!remember(line))
        return;
    char path[PATH_MAX];
    int lock = lock_history(path);
    if (lock < 0)
        return;
    int fd = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    if (fd >= 0) {
        dprintf(fd, "%s\n", line);
        close(fd);
    }
    close(lock);
}
