#include <string.h>

#include "dispatch/call.h"
#include "dispatch/completion.h"
#include "io/stream/decode.h"
#include "lua/commands.h"
#include "lua/report.h"
#include "lua/scripting.h"
#include "lua/studies.h"

static int restore_arg(lua_State *L) {
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_setglobal(L, "arg");
    return 0;
}

/* Pushes a value that gives the calling script its `arg` back, however this one ends. */
static void keep_arg(lua_State *L) {
    lua_newtable(L);
    lua_createtable(L, 0, 1);
    lua_getglobal(L, "arg");
    lua_pushcclosure(L, restore_arg, 1);
    lua_setfield(L, -2, "__close");
    lua_setmetatable(L, -2);
    lua_toclose(L, -1);
}

static int run_source(lua_State *L) {
    Call *call = lua_touserdata(L, 1);
    const Input *source = call->detail;
    const char *text = source->data + (source->data[0] == '#' ? strcspn(source->data, "\n") : 0);
    keep_arg(L);
    if (luaL_loadbufferx(L, text, strlen(text), lua_pushfstring(L, "@%s", source->name), "t") !=
        LUA_OK)
        return lua_error(L);
    push_word_list(L, &call->rest);
    lua_pushstring(L, arg_text(call, "SCRIPT"));
    lua_rawseti(L, -2, 0);
    lua_setglobal(L, "arg");
    report_call(L, call, false);
    return 0;
}

static Status run_script(Call *call) {
    char path[PATH_MAX];
    AUTO(input_free) Input source = {0};
    TRY(studies_resolve(call->ctx, arg_text(call, "SCRIPT"), path));
    TRY(input_read_text(call->ctx, path, &source));
    Interpreter *interpreter;
    TRY(scripting_start(call->session, &interpreter));
    call->detail = &source;
    Status status = report_run(interpreter, call, run_source);
    call->detail = NULL;
    return status;
}

static void complete_script(Completion *c) {
    AUTO(words_free) Words names = {0};
    (void)studies_list(&c->session->ctx, &names);
    for (size_t i = 0; i < names.count; i++)
        complete_with(c, names.at[i].text);
}

static void complete_script_argument(Completion *c) {
    complete_patterns(c);
    c->wants_paths = true;
}

const Command RUN_COMMAND = {
    .name = "run",
    .group = "Start here",
    .summary = "Run a Lua script or a bundled study",
    .details = "The studies are sensor-loss, sensor-gain, random-failures, density-sweep and "
               "budget-curve; each takes --help. A table that a script returns is printed in the "
               "current format. What a script has stored in the workspace stays there, even if it "
               "then fails.",
    .example = "run sensor-loss --top 5",
    .parameters = PARAMETERS({"SCRIPT", ARG_PATH, .help = "a file, or a study's name",
                              .required = true, .complete = complete_script},
                             {"ARG", ARG_WORDS, .help = "passed to the script in arg",
                              .complete = complete_script_argument}),
    .run = run_script,
    .describe = describe_report,
    .silent_in_csv = true,
};
