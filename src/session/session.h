/* All that a running shell holds. The front end (src/shell) supplies the callbacks. */
#pragma once

#include <signal.h>
#include <stdio.h>

#include "core/words.h"
#include "session/settings.h"
#include "session/workspace.h"

typedef struct Session Session;
struct Call;
struct Completion;

/* Set by signal handlers, and by nothing else. */
typedef struct {
    atomic_int interrupt; /* Ctrl-C, or any signal that ends the shell */
    atomic_int ending;    /* that signal's number */
    atomic_int resized, suspended, continued;
} Signals;

/* Another language that has taken over the input, as Lua does for its prompt. */
typedef struct {
    const char *(*prompt)(Session *session);
    Status (*feed)(Session *session, const char *line);
    /* Forgets a statement that is half typed, and says whether there was one. */
    bool (*abandon)(Session *session);
    void (*complete)(struct Completion *completion);
} Guest;

/* The scripts that `help` lists and explains, where the front end can run any. */
typedef struct {
    Status (*list)(Context *ctx, Words *names);
    Status (*explain)(struct Call *call, const char *name);
} Studies;

/* Where results go. While that is a file, its ending and not the setting gives their form. */
typedef struct {
    bool is_file;
    OutputFormat format;
} Destination;

struct Session {
    Context ctx;
    Workspace workspace;
    double settings[SETTING_COUNT];
    Destination destination;
    const struct Command **commands;
    size_t command_count, command_capacity;
    Signals *signals;
    void (*show)(struct Call *call); /* prints a finished call */
    /* Does the work with all that it prints going to the file. */
    Status (*divert)(Context *ctx, FILE *file, Status (*work)(void *), void *argument);
    /* While on, Ctrl-Z sets a flag and does not stop the program. */
    void (*catch_suspend)(bool on);
    bool interactive, quitting;
    int exit_status;                /* set by a script that ends the program */
    const char *standard_input_use; /* why a file cannot come from there, or NULL */
    int depth;                      /* of scripts within scripts */
    Words recovered;                /* the paths of the recovery files that were loaded */
    char *snapshot;                 /* the path of this shell's own, or NULL */
    struct Autosave *autosave;
    Words own_workspaces;     /* the real paths of the files that were loaded or saved */
    Progress script_progress; /* while it has a task, it is shown in place of any step's */
    const Guest *guest;
    const Studies *studies;
    struct Interpreter *lua;
};

enum { NESTING_LIMIT = 32 };

/* Starts with default settings and no commands. */
void session_init(Session *session, Signals *signals);
void session_free(Session *session);

/* What `set NAME VALUE` does; the program's options use it too. */
Status session_set(Session *session, const char *name, const char *value);

/* Fails if the path is - and standard input is taken. NULL is no path. */
Status session_check_input(Session *session, const char *path);

/* Whether someone is at the prompt, and the command comes from no script. */
static inline bool session_is_attended(const Session *session) {
    return session->interactive && session->depth == 0;
}

/* Brackets a script that runs within a command. */
Status session_enter(Session *session);
void session_leave(Session *session);

OutputFormat session_format(const Session *session);
/* Whether the user accepts colour at all, and whether results on this descriptor get it. */
bool session_allows_color(const Session *session);
bool session_colors(const Session *session, int fd);
