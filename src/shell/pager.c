#include "shell/pager.h"

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

enum { COMMAND_NOT_FOUND = 127 };

static bool overflows(const char *text, size_t size, int rows, int columns) {
    int column = 0;
    for (size_t i = 0; i < size && rows > 0; i++)
        if (text[i] == '\n' || ++column > columns) {
            rows--;
            column = 0;
        }
    return rows <= 0;
}

static bool run_pager(const char *text, size_t size) {
    const char *command = getenv("PAGER");
    if (command && *command == '\0')
        return false;
    setenv("LESS", "FRX", 0);
    fflush(stdout);
    if (!command)
        command = "command -v less >/dev/null && exec less; exec more";
    /* NOLINTNEXTLINE(cert-env33-c): PAGER is by convention a shell command of the user's own. */
    FILE *pipe = popen(command, "w");
    if (!pipe)
        return false;
    void (*before)(int) = signal(SIGPIPE, SIG_IGN); /* the user may quit before the end */
    fwrite(text, 1, size, pipe);
    int status = pclose(pipe);
    signal(SIGPIPE, before);
    return !WIFEXITED(status) || WEXITSTATUS(status) != COMMAND_NOT_FOUND;
}

void pager_show(const char *text, size_t size, int screen_rows, int screen_columns) {
    if (!overflows(text, size, screen_rows, screen_columns) || !run_pager(text, size))
        fwrite(text, 1, size, stdout);
}
