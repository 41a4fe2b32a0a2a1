/* Tab may be the first thing that a shell is asked to do, anywhere in any command. */
#include <stdio.h>
#include <string.h>

#include "dispatch/completion.h"
#include "dispatch/execute.h"
#include "harness.h"
#include "lua/scripting.h"
#include "shell/commands.h"

enum { LINE_SIZE = 2048 };

static void show_nothing(Call *call) {
    (void)call;
}

static void session_close(Session *session) {
    scripting_close(session);
    session_free(session);
}

static size_t count_matches(const char *setup, const char *line) {
    Signals signals = {0};
    AUTO(session_close) Session session;
    session_init(&session, &signals);
    session.show = show_nothing;
    MUST(shell_add_commands(&session));
    MUST(execute_line(&session, setup));
    AUTO(completion_free) Completion completion = {&session, line};
    completion_find(&completion);
    EXPECT(completion.start <= strlen(line));
    return completion.matches.count;
}

static void complete_everywhere(const char *line) {
    static const char *const setups[] = {"", "example plant", "example ieee14", "lua"};
    for (size_t i = 0; i < COUNT_OF(setups); i++)
        for (size_t length = 0; length <= strlen(line); length++) {
            char start[LINE_SIZE];
            snprintf(start, sizeof start, "%.*s", (int)length, line);
            count_matches(setups[i], start);
        }
}

TEST(every_position_of_every_command) {
    AUTO(session_free) Session session;
    session_init(&session, &(Signals){0});
    MUST(shell_add_commands(&session));
    for (size_t i = 0; i < session.command_count; i++) {
        const Command *command = session.commands[i];
        char line[LINE_SIZE];
        complete_everywhere(command->example ? command->example : command->name);
        for (const Parameter *p = command->parameters; p->name; p++) {
            snprintf(line, sizeof line, "%s %s r1,'F", command->name,
                     is_option(p) ? p->name : "plant");
            complete_everywhere(line);
        }
    }
}
END_TEST

TEST(completion_starts_lua) {
    EXPECT(count_matches("", "lua pri") == 1);
    EXPECT(count_matches("example plant", "lua spc.patterns.plant:find_") == 2);
    complete_everywhere("lua spc.patterns.plant:x.y(string.rep, io.stdout:w");
}
END_TEST
