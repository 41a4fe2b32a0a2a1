/* The command `lua`, and the Lua prompt. */
#include <string.h>

#include "dispatch/execute.h"
#include "lua/commands.h"
#include "lua/complete.h"
#include "lua/report.h"
#include "lua/scripting.h"
#include "lua/values.h"
#include "result/plain.h"

/* Compiles the code as an expression if it is one, and otherwise as statements. */
static int compile(lua_State *L, const char *code) {
    const char *expression = lua_pushfstring(L, "return %s", code);
    int status = luaL_loadbufferx(L, expression, strlen(expression), "=lua", "t");
    lua_remove(L, -2);
    if (status == LUA_OK)
        return status;
    lua_pop(L, 1);
    return luaL_loadbufferx(L, code, strlen(code), "=lua", "t");
}

static int evaluate(lua_State *L) {
    Call *call = lua_touserdata(L, 1);
    if (compile(L, arg_text(call, "CODE")) != LUA_OK)
        return lua_error(L);
    lua_call(L, 0, LUA_MULTRET);
    Value values = growing_list(&call->result);
    for (int i = 2; i <= lua_gettop(L); i++)
        list_append(&call->result, values, to_value(L, i, &call->result));
    put(call->record, "values", values);
    return 0;
}

/* Notes whether the pending code merely stops too soon. */
static int check_finished(lua_State *L) {
    bool *unfinished = lua_touserdata(L, 1);
    if (compile(L, interpreter_of(L)->pending) == LUA_ERRSYNTAX) {
        const char *message = lua_tostring(L, -1), *end = message + strlen(message);
        *unfinished = end - message >= 5 && strcmp(end - 5, "<eof>") == 0;
    }
    return 0;
}

static const char *prompt_text(Session *session) {
    return session->lua->pending ? "lua>> " : "lua> ";
}

static bool abandon(Session *session) {
    AUTO_FREE char *pending = TAKE(session->lua->pending);
    return pending != NULL;
}

/* To Lua, a command's name is a variable that is nil, and an option a comment. */
static void mention_command(const Call *call, const char *code) {
    char name[USAGE_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(code, " "), code);
    const List *values = get_list(call->record, "values");
    const Command *command = session_find_command(call->session, name);
    if (command && !command->prompt_only && values->count == 1 &&
        list_get(values, 0, &(Item){0}).kind == IS_NULL)
        context_note(call->ctx, "this is Lua; write spc.%s(), or quit to go back", name);
}

static Status feed(Session *session, const char *line) {
    char **pending = &session->lua->pending;
    if (!*pending && (strcmp(line, "quit") == 0 || strcmp(line, "exit") == 0))
        session->guest = NULL;
    if (!session->guest || (!*pending && *line == '\0'))
        return SPC_OK;
    AUTO_FREE char *earlier = TAKE(*pending);
    if (asprintf(pending, "%s%s%s", earlier ? earlier : "", earlier ? "\n" : "", line) < 0) {
        *pending = NULL;
        return OUT_OF_MEMORY(&session->ctx);
    }
    bool unfinished = false;
    TRY(interpreter_protect(session->lua, check_finished, &unfinished));
    if (unfinished)
        return SPC_OK;
    AUTO_FREE char *code = TAKE(*pending);
    AUTO(call_free) Call call;
    call_init(&call, session, &LUA_COMMAND);
    TRY(call_set(&call, &LUA_COMMAND.parameters[0], code));
    TRY(execute_call(&call));
    mention_command(&call, code);
    return SPC_OK;
}

static const Guest LUA_PROMPT = {prompt_text, feed, abandon, complete_lua};

static Status run_lua(Call *call) {
    Session *session = call->session;
    Interpreter *interpreter;
    TRY(scripting_start(session, &interpreter));
    if (arg_given(call, "CODE")) {
        /* Commands that the code runs, through spc.source, are not Lua. */
        const Guest *guest = session->guest;
        session->guest = NULL;
        Status status = report_run(interpreter, call, evaluate);
        session->guest = guest;
        return status;
    }
    if (session_is_attended(session))
        context_note(call->ctx, "this is Lua 5.4, with the module spc; quit or Ctrl-D goes back");
    session->guest = &LUA_PROMPT;
    return SPC_OK;
}

static void describe_lua(const Call *call, Printer *out) {
    const List *values = get_list(call->record, "values");
    for (int64_t i = 0; i < values->count; i++) {
        Item item;
        print_value(out, list_get(values, i, &item));
    }
}

const Command LUA_COMMAND = {
    .name = "lua",
    .group = "Start here",
    .summary = "Run a line of Lua, or open a Lua prompt",
    .details =
        "The value of an expression is printed, except as CSV. The module spc is described in "
        "spcospark-lua(3).",
    .example = "lua spc.current():cospark().cospark",
    .parameters =
        PARAMETERS({"CODE", ARG_CODE, .help = "the rest of the line", .complete = complete_lua}),
    .run = run_lua,
    .describe = describe_lua,
    .prompt_only = true,
    .silent_in_csv = true,
};
