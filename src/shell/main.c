#include <errno.h>
#include <locale.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/shared/builtin.h"
#include "config.h"
#include "dispatch/execute.h"
#include "dispatch/run.h"
#include "io/workspace/workspace_file.h"
#include "lua/commands.h"
#include "lua/scripting.h"
#include "session/recovery.h"
#include "shell/batch.h"
#include "shell/commands.h"
#include "shell/console.h"
#include "shell/options.h"
#include "shell/prompt.h"
#include "shell/rescue.h"
#include "shell/signals.h"

enum { EXIT_BAD_OPTIONS = 2, EXIT_INTERRUPTED = 130, HEAD_SIZE = 200 };

/* Sets the load options from `first` up to the next file. Those before any file give way. */
static Status set_load_options(Call *call, const Options *options, size_t first) {
    for (size_t i = first; i < options->count && options->actions[i].kind != ACTION_LOAD; i++) {
        const Action *action = &options->actions[i];
        if (action->kind == ACTION_LOAD_OPTION &&
            (first > 0 || !arg_given(call, action->option->name)))
            TRY(call_set(call, action->option, action->text));
    }
    return SPC_OK;
}

static bool is_workspace(const char *path) {
    char head[HEAD_SIZE + 1] = "";
    struct stat about;
    FILE *file = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "re") : NULL;
    if (!file)
        return false;
    Input input = {.data = head, .size = fread(head, 1, HEAD_SIZE, file)};
    fclose(file);
    return workspace_file_detect(&input) != UNLIKE;
}

static Status open_workspace(Session *session, const char *path) {
    AUTO(call_free) Call call;
    call_init(&call, session, &WORKSPACE_COMMAND);
    TRY(call_set(&call, &WORKSPACE_COMMAND.parameters[0], "load"));
    TRY(call_set(&call, &WORKSPACE_COMMAND.parameters[1], path));
    return session->interactive ? execute_call(&call) : call_run(&call);
}

/* In batch use the results on standard output are those of the commands alone. */
static Status load_argument(Session *session, const Options *options, size_t place) {
    if (is_workspace(options->actions[place].text))
        return open_workspace(session, options->actions[place].text);
    AUTO(call_free) Call call;
    call_init(&call, session, &LOAD_COMMAND);
    TRY(call_set(&call, &LOAD_COMMAND.parameters[0], options->actions[place].text));
    TRY(set_load_options(&call, options, place + 1));
    TRY(set_load_options(&call, options, 0));
    return session->interactive ? execute_call(&call) : call_run(&call);
}

/* Runs a script as the program's whole purpose. `arguments` ends in NULL. */
static Status run_lua_program(Session *session, const char *script, char *const *arguments) {
    AUTO(call_free) Call call;
    call_init(&call, session, &RUN_COMMAND);
    call.from_script = true; /* standard output is the script's own */
    TRY(call_set(&call, &RUN_COMMAND.parameters[0], script));
    for (; *arguments; arguments++)
        TRY(words_add(call.ctx, &call.rest, *arguments, false));
    TRY(call_run(&call));
    if (call.record->first->next)
        session->show(&call);
    return context_poll(call.ctx);
}

static Status run_actions(Session *session, const Options *options) {
    for (size_t i = 0; i < options->count; i++)
        if (options->actions[i].kind == ACTION_LOAD)
            TRY(load_argument(session, options, i));
    for (size_t i = 0; i < options->count && !session->quitting; i++) {
        const Action *action = &options->actions[i];
        if (action->kind == ACTION_COMMANDS)
            TRY(batch_run_text(session, action->text));
        else if (action->kind == ACTION_FILE)
            TRY(execute_file(session, action->text));
        else if (action->kind == ACTION_LUA)
            TRY(run_lua_program(session, action->text, options->script_arguments));
    }
    return SPC_OK;
}

static Status run_interactive(Session *session, const Options *options) {
    session->standard_input_use = "the prompt reads from there";
    printf("spcospark-shell %s. Type 'help' for the commands; Tab completes.\n", PACKAGE_VERSION);
    if (options->count == 0)
        puts("New here? Try 'example lesson; cospark', and then 'explain' or 'view'.");
    recovery_mention(session);
    recovery_begin(session);
    if (!options->no_init)
        prompt_run_init(session);
    Status status = run_actions(session, options);
    if (status != SPC_OK)
        console_error(session, status);
    prompt_run(session);
    console_begin();
    return recovery_keep(session);
}

static Status run_batch(Session *session, const Options *options) {
    TRY(run_actions(session, options));
    if (options->stay || !options_have_commands(options))
        TRY(batch_run_stdin(session));
    TRY(execute_finish(session));
    if (fflush(stdout) != 0 || ferror(stdout))
        return FAIL(&session->ctx, "cannot write the results to standard output");
    return SPC_OK;
}

static int run(Session *session, int argc, char **argv) {
    AUTO(options_free) Options options = {0};
    Status status = options_parse(session, argc, argv, &options);
    if (status != SPC_OK) {
        console_error(session, status);
        return EXIT_BAD_OPTIONS;
    }
    if (options.help || options.version) {
        fputs(options.help ? OPTIONS_USAGE : PACKAGE_STRING "\n", stdout);
        return EXIT_SUCCESS;
    }
    session->interactive =
        isatty(STDIN_FILENO) && (options.stay || !options_have_commands(&options));
    status =
        session->interactive ? run_interactive(session, &options) : run_batch(session, &options);
    if (status == SPC_OK)
        return session->exit_status;
    status = rescue_explain(session, status);
    console_error(session, status);
    return status == SPC_CANCELLED ? EXIT_INTERRUPTED : EXIT_FAILURE;
}

int main(int argc, char **argv) {
    /* Only the character set, so that numbers read and print alike everywhere. */
    setlocale(LC_CTYPE, "");
    static Session session;
    session_init(&session, signals_install());
    session.catch_suspend = signals_catch_suspend;
    Status status = shell_add_commands(&session);
    console_attach(&session);
    if (status != SPC_OK)
        console_error(&session, status);
    rescue_begin(&session);
    int code = status == SPC_OK ? run(&session, argc, argv) : EXIT_FAILURE;
    rescue_end();
    scripting_close(&session);
    session_free(&session);
    signals_pass_on();
    return code;
}
