/* Uses Readline's callback interface: the plain one would go on reading after Ctrl-C. */
#include "shell/prompt.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "core/text.h"
#include "dispatch/execute.h"
#include "session/user_files.h"
#include "shell/console.h"
#include "shell/history.h"
#include "shell/tab.h"

enum { PROMPT_SIZE = 256, LONGEST_NAME = 100 };

typedef enum { TYPING, ENTERED, CANCELLED, ENDED } PromptEvent;

static PromptEvent outcome;
static char *entered;

static void accept_line(char *line) {
    rl_callback_handler_remove();
    entered = line;
    outcome = line ? ENTERED : ENDED;
}

static const char *make_prompt(Session *session, char prompt[PROMPT_SIZE]) {
    if (session->guest)
        return session->guest->prompt(session);
    char name[LONGEST_NAME + 16] = "", *end = name;
    const char *at = session->workspace.current ? session->workspace.current->name : "";
    for (Glyph glyph; *at && end - name < LONGEST_NAME; end = stpcpy(end, glyph.bytes))
        at = text_next_glyph(at, &glyph);
    bool color = session_colors(session, STDOUT_FILENO);
    snprintf(prompt, PROMPT_SIZE, "spc%s%s%s%s> ", *name ? ":" : "",
             color ? "\001\033[1;36m\002" : "", name, color ? "\001\033[0m\002" : "");
    return prompt;
}

/* Waits for a key or a signal. They stay blocked between the look at the flags and the wait. */
static bool wait_for_key(const Signals *signals) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(STDIN_FILENO, &readable);
    /* The timeout is for a signal that a worker thread took. */
    struct timespec timeout = {.tv_nsec = 250000000};
    int ready = signals->interrupt || signals->resized || signals->suspended || signals->continued
                    ? 0
                    : pselect(STDIN_FILENO + 1, &readable, NULL, NULL, &timeout, &before);
    if (ready < 0 && errno != EINTR)
        outcome = ENDED;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return ready > 0;
}

/* The user's shell has the terminal while the program is stopped, and leaves it in its own modes.
 */
static void pause_line(Session *session, bool stop) {
    rl_cleanup_after_signal();
    if (stop) {
        session->catch_suspend(false);
        raise(SIGTSTP);
        session->catch_suspend(true);
    }
    if (session->signals->ending) /* this may be the background, where setting modes stops us */
        return;
    rl_reset_after_signal();
    session->signals->continued = 0;
    rl_reset_screen_size();
    fputs("\r", stdout);
    rl_forced_update_display();
}

static void read_line(Session *session) {
    Signals *signals = session->signals;
    char prompt[PROMPT_SIZE];
    outcome = TYPING;
    signals->resized = 0;
    signals->continued = 0;
    session->catch_suspend(true);
    rl_reset_screen_size();
    rl_callback_handler_install(make_prompt(session, prompt), accept_line);
    while (outcome == TYPING) {
        bool key = wait_for_key(signals);
        if (atomic_exchange(&signals->resized, 0))
            rl_resize_terminal();
        bool stop = atomic_exchange(&signals->suspended, 0);
        if (stop || signals->continued) {
            pause_line(session, stop);
            key = false; /* that shell may have read it */
        }
        if (signals->interrupt)
            outcome = signals->ending ? ENDED : CANCELLED;
        else if (key)
            rl_callback_read_char();
    }
    session->catch_suspend(false);
    if (outcome == ENTERED && atomic_exchange(&signals->suspended, 0))
        raise(SIGTSTP);
    if (outcome == ENTERED)
        return;
    if (outcome == CANCELLED) {
        rl_free_line_state();
        rl_callback_sigcleanup();
        rl_echo_signal_char(SIGINT);
    }
    rl_callback_handler_remove();
    putchar('\n');
}

static void run_entered(Session *session) {
    AUTO_FREE char *text = TAKE(entered);
    /* A paste arrives as one text of several lines. */
    char *rest = text;
    Status status = SPC_OK;
    while (rest && status == SPC_OK && !session->quitting) {
        const char *line = strsep(&rest, "\r\n");
        history_record(line);
        console_begin();
        status = execute_line(session, line);
    }
    if (status != SPC_OK)
        console_error(session, status);
}

void prompt_run_init(Session *session) {
    char path[PATH_MAX];
    if (!user_file(USER_CONFIG, "init", path) || access(path, F_OK) != 0)
        return;
    Status status = execute_file(session, path);
    if (status != SPC_OK)
        console_error(session, status);
}

void prompt_run(Session *session) {
    rl_readline_name = "spcospark-shell";
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_change_environment = 0; /* a stale LINES and COLUMNS would fix the size of the view */
    tab_attach(session);
    rl_initialize();
    history_load();
    while (!session->quitting && !session->signals->ending) {
        session->signals->interrupt = 0;
        read_line(session);
        if (outcome == ENTERED)
            run_entered(session);
        else if (session->guest)
            session->guest->abandon(session);
        else if (outcome == ENDED)
            return;
        if (outcome == ENDED)
            session->guest = NULL;
    }
}
