#include "lua/user_commands.h"

#include <string.h>

#include "lua/report.h"

static const char NAME_CHARACTERS[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";

/* A Command is a userdata, kept in the registry under its own address. Its user values keep the
 * function and the texts alive. */
enum { FUNCTION_VALUE = 1, NAME_VALUE, HELP_VALUE };

static const Parameter *const USER_PARAMETERS =
    PARAMETERS({"ARG", ARG_WORDS, .help = "passed to the Lua function"});

/* A script may replace any later command, since it may be older than that command. */
static bool is_reserved(const char *name) {
    return choice_index("load|example|random|save|cospark|index|attack|observe|harden|diff|sprank|"
                        "explain|verify|info|show|mutate|undo|redo|list|use|copy|rename|drop|"
                        "workspace|source|set|help|quit|view|run|lua",
                        name) >= 0;
}

static int call_function(lua_State *L) {
    Call *call = lua_touserdata(L, 1);
    lua_rawgetp(L, LUA_REGISTRYINDEX, call->command);
    lua_getiuservalue(L, -1, FUNCTION_VALUE);
    report_call(L, call, true);
    return 0;
}

static Status run_user_command(Call *call) {
    return report_run(call->session->lua, call, call_function);
}

static const char *keep_argument(lua_State *L, int argument, int value) {
    lua_pushvalue(L, argument);
    const char *text = lua_tostring(L, -1);
    lua_setiuservalue(L, -2, value);
    return text;
}

int define_command(lua_State *L) {
    Session *session = interpreter_of(L)->session;
    luaL_checktype(L, 1, LUA_TSTRING);
    luaL_checktype(L, 2, LUA_TFUNCTION);
    lua_pushstring(L, luaL_optstring(L, 3, "A command of your own"));
    int help = lua_gettop(L);
    const char *name = lua_tostring(L, 1);
    const Command *existing = session_find_command(session, name);
    luaL_argcheck(L, *name && *name != '-' && name[strspn(name, NAME_CHARACTERS)] == '\0', 1,
                  "a name is made of letters, digits, - and _");
    luaL_argcheck(L, !existing || existing->run == run_user_command || !is_reserved(existing->name),
                  1, "that is a built-in command");

    /* One that is defined again keeps its place, since it may be running. */
    if (existing && existing->run == run_user_command)
        lua_rawgetp(L, LUA_REGISTRYINDEX, existing);
    else
        lua_newuserdatauv(L, sizeof(Command), HELP_VALUE);
    Command *command = lua_touserdata(L, -1);
    *command = (Command){.name = keep_argument(L, 1, NAME_VALUE),
                         .group = "Your commands",
                         .summary = keep_argument(L, help, HELP_VALUE),
                         .parameters = USER_PARAMETERS,
                         .run = run_user_command,
                         .describe = describe_report,
                         .silent_in_csv = true};
    keep_argument(L, 2, FUNCTION_VALUE);
    lua_rawsetp(L, LUA_REGISTRYINDEX, command);
    raise_unless_ok(L, session_add_command(session, command));
    return 0;
}
