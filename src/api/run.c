#include "dispatch/run.h"

#include <ctype.h>
#include <string.h>

#include "api/handles.h"
#include "dispatch/parse.h"

static Status take_pattern(Call *call, int which, const spc_pattern *handle) {
    if (!handle)
        return SPC_OK;
    if (which >= count_pattern_parameters(call->command, NULL))
        return FAIL(call->ctx, "%s was given more patterns than it takes", call->command->name);
    call->patterns[which] = pattern_retain(handle->pattern);
    call->names[which] = arena_text(&call->result.memory, handle->name);
    call->from_script = true;
    return call->names[which] ? SPC_OK : OUT_OF_MEMORY(call->ctx);
}

/* The operations of `mutate` may come as one text, as at the prompt. */
static Status take_words(Call *call, const char *text, Words *words) {
    size_t offset = 0;
    if (call->command->parameters->type != ARG_PATTERN ||
        !command_parameter_of_type(call->command, ARG_WORDS))
        return words_add(call->ctx, words, text, true);
    TRY(words_scan(call->ctx, text, &offset, SIZE_MAX, words));
    if (text[offset] || words->open_quote)
        return FAIL(call->ctx, "a quote is not closed, or a ';' is not quoted, in: %s", text);
    return SPC_OK;
}

static Status take_option(Call *call, const char *key, const char *value, Words *words) {
    const Parameter *p = command_parameter_for_key(call->command, key);
    if (!value)
        return FAIL(call->ctx, "the option '%s' has no value", key);
    if (*key == '\0')
        return take_words(call, value, words);
    if (!p)
        return FAIL(call->ctx, "%s has no option '%s'", call->command->name, key);
    if (p->type != ARG_FLAG)
        return call_set(call, p, value);
    int answer = choice_index("yes|no", value);
    if (answer < 0)
        return FAIL(call->ctx, "%s must be yes or no, not '%s'", key, value);
    return answer == 0 ? call_set(call, p, "") : SPC_OK;
}

typedef struct {
    const char *command;
    const spc_pattern *const *patterns;
    int count;
    spc_options options;
    const char *argument; /* before those among the options, or NULL */
} Request;

static Status run_request(spc_context *c, Request request, spc_result **out) {
    AUTO(words_free) Words words = {0};
    const Command *command;
    TRY(session_require_command(&c->session, request.command ? request.command : "", &command));
    if (!(*out = result_handle(c, command)))
        return OUT_OF_MEMORY(&c->session.ctx);
    Call *call = &(*out)->call;
    call->from_script = command->parameters->type != ARG_PATTERN;
    call->wants_pattern = call->wants_changes = true;
    for (int which = 0; request.patterns && which < request.count; which++)
        TRY(take_pattern(call, which, request.patterns[which]));
    if (request.argument)
        TRY(take_words(call, request.argument, &words));
    for (spc_options pair = request.options; pair && *pair; pair += 2)
        TRY(take_option(call, pair[0], pair[1], &words));
    TRY(call_parse(call, words.at, words.count));
    return call_run(call);
}

static spc_result *run(spc_context *c, Request request) {
    spc_result *result = NULL;
    context_enter(c);
    if (!context_leave(c, run_request(c, request, &result)))
        spc_result_free(TAKE(result));
    c->session.ctx.supplied = NULL;
    arena_free(&c->supplies);
    return result;
}

/* A pattern that failed to load must not be replaced by the workspace's, nor lose its error. */
spc_result *spc_run(spc_context *c, const char *command, const spc_pattern *pattern,
                    spc_options options) {
    const Command *known = command ? session_find_command(&c->session, command) : NULL;
    if (pattern || !known || known->parameters->type != ARG_PATTERN || known->pattern_is_optional)
        return run(c, (Request){command, &pattern, 1, options});
    if (c->failure == SPC_NO_FAILURE) {
        context_enter(c);
        context_leave(c,
                      FAIL(&c->session.ctx, "%s needs a pattern, and was given NULL", known->name));
    }
    return NULL;
}

spc_result *spc_run_many(spc_context *c, const char *command, const spc_pattern *const *patterns,
                         int count, spc_options options) {
    return run(c, (Request){command, patterns, count, options});
}

spc_pattern *spc_pattern_load(spc_context *c, const char *path, spc_options options) {
    spc_result *result = run(c, (Request){"load", .options = options, .argument = path});
    spc_pattern *pattern = spc_result_pattern(result);
    if (result && !pattern) {
        context_enter(c);
        context_leave(c, OUT_OF_MEMORY(&c->session.ctx));
    }
    spc_result_free(result);
    return pattern;
}

static const char *type_name(const Parameter *p) {
    static const char *const names[ARG_CODE + 1] = {
        [ARG_FLAG] = "flag",   [ARG_INTEGER] = "integer",
        [ARG_REAL] = "real",   [ARG_CHOICE] = "choice",
        [ARG_PATH] = "path",   [ARG_PATTERN] = "pattern",
        [ARG_ROWS] = "rows",   [ARG_COLUMNS] = "columns",
        [ARG_WORDS] = "words", [ARG_PATTERN_OR_PATH] = "pattern or path"};
    return names[p->type] ? names[p->type] : "text";
}

static void list_parameters(Result *result, const Command *command, Record *table) {
    for (const Parameter *p = command->parameters; p->name; p++) {
        char key[USAGE_SIZE] = "", usage[USAGE_SIZE];
        const char *name = p->name + strspn(p->name, "-");
        for (size_t i = 0; name[i]; i++)
            key[i] = (char)(name[i] == '-' ? '_' : tolower((unsigned char)name[i]));
        TABLE_ROW(table, STATIC_TEXT(command->name), text_value(result, key),
                  STATIC_TEXT(type_name(p)), text_value(result, parameter_usage(p, usage)),
                  STATIC_TEXT(p->help),
                  p->table_heading ? STATIC_TEXT(p->table_heading) : NULL_VALUE);
    }
}

spc_result *spc_commands(spc_context *c) {
    static const Command listing = {"commands"};
    context_enter(c);
    spc_result *all = result_handle(c, &listing);
    Record *r = all ? all->call.record : NULL;
    Record *table = put_table(
        r, "table", (const char *[]){"command", "summary", "usage", "details", "example", NULL});
    Record *parameters =
        put_table(r, "parameters",
                  (const char *[]){"command", "key", "type", "usage", "help", "heading", NULL});
    for (size_t i = 0; all && i < c->session.command_count; i++) {
        const Command *command = c->session.commands[i];
        Result *result = &all->call.result;
        TABLE_ROW(table, STATIC_TEXT(command->name), STATIC_TEXT(command->summary),
                  text_value(result, command_usage(command, (char[USAGE_SIZE]){0})),
                  STATIC_TEXT(command->details ? command->details : ""),
                  STATIC_TEXT(command->example ? command->example : ""));
        list_parameters(result, command, parameters);
    }
    if (!context_leave(c, all && !all->call.result.memory.failed ? SPC_OK
                                                                 : OUT_OF_MEMORY(&c->session.ctx)))
        spc_result_free(TAKE(all));
    return all;
}
