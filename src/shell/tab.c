#include "shell/tab.h"

#include <stdio.h>
#include <string.h>

#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "dispatch/completion.h"

static const char SPECIAL[] = " \t;\"'#";

/* Readline's callbacks take no argument of ours. */
static Session *tab_session;
static Completion completion;
static size_t kept; /* of a candidate, the part before what Readline is replacing */

static char *next_candidate(const char *text, int state) {
    static size_t next;
    static int path_state;
    if (state == 0)
        next = 0, path_state = 0;
    if (next < completion.matches.count)
        return strdup(completion.matches.at[next++].text + kept);
    return completion.wants_paths ? rl_filename_completion_function(text, path_state++) : NULL;
}

/* For code, Readline's word may start before ours, so candidates get that start put back. */
static void widen_candidates(const char *line, size_t start) {
    Words widened = {0};
    for (size_t i = 0; i < completion.matches.count; i++) {
        char text[2 * LABEL_LIMIT];
        snprintf(text, sizeof text, "%.*s%s", (int)(completion.start - start), line + start,
                 completion.matches.at[i].text);
        (void)words_add(&tab_session->ctx, &widened, text, false);
    }
    words_free(&completion.matches);
    completion.matches = widened;
}

static char **find_matches(const char *text, int start, int end) {
    rl_attempted_completion_over = 1;
    AUTO_FREE char *line = strndup(rl_line_buffer, (size_t)end);
    if (!line)
        return NULL;
    completion = (Completion){.session = tab_session, .line = line};
    completion_find(&completion);
    size_t typed = strlen(completion.typed), replaced = strlen(text);
    kept = typed > replaced ? typed - replaced : 0;
    if (completion.is_code && completion.start > (size_t)start)
        widen_candidates(line, (size_t)start);
    char **matches = rl_completion_matches(text, next_candidate);
    rl_completion_suppress_append = completion.is_code;
    rl_completion_suppress_quote = completion.is_code;
    /* Readline quotes file names only, so a label or name with a space passes for one. */
    if (matches && !completion.is_code && strpbrk(matches[0], SPECIAL))
        rl_filename_completion_desired = 1;
    completion_free(&completion);
    return matches;
}

void tab_attach(Session *session) {
    static char breaks[] = " \t;,";
    tab_session = session;
    rl_attempted_completion_function = find_matches;
    rl_completer_word_break_characters = breaks;
    rl_completer_quote_characters = "\"'";
    rl_filename_quote_characters = SPECIAL;
}
