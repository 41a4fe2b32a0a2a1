#include "lua/module.h"

#include "config.h"
#include "core/rng.h"
#include "lua/binding.h"
#include "lua/candidates.h"
#include "lua/from_rows.h"
#include "lua/line_methods.h"
#include "lua/object.h"
#include "lua/user_commands.h"
#include "lua/values.h"
#include "lua/workspace_table.h"

static Session *session_of(lua_State *L) {
    return interpreter_of(L)->session;
}

/* The built-in one, even if a script has since given its name to another. */
static const Command *bound_command(lua_State *L) {
    return *(const Command **)lua_touserdata(L, lua_upvalueindex(1));
}

static bool is_module(lua_State *L, int index) {
    lua_getfield(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
    lua_getfield(L, -1, "spc");
    bool same = lua_istable(L, index) && lua_rawequal(L, index, -1);
    lua_pop(L, 2);
    return same;
}

static int call_command(lua_State *L) {
    if (lua_gettop(L) > 0 && is_module(L, 1))
        return luaL_error(L, "call it with a dot, as in spc.%s()", bound_command(L)->name);
    return binding_call(L, bound_command(L));
}

/* Without this check, p.cospark() would answer for the current pattern. */
static int call_method(lua_State *L) {
    if (!object_test(L, 1))
        return luaL_error(L, "call it with a colon, as in p:%s()", bound_command(L)->name);
    return call_command(L);
}

static int new_table(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    push_ordered_list(L, 1);
    return 1;
}

static int report_progress(lua_State *L) {
    Session *session = session_of(L);
    session->script_progress = (Progress){"script", luaL_checknumber(L, 1), luaL_checknumber(L, 2)};
    raise_unless_ok(L, context_report(&session->ctx, &session->script_progress));
    return 0;
}

static int read_clock(lua_State *L) {
    lua_pushnumber(L, clock_seconds());
    return 1;
}

static int give_note(lua_State *L) {
    context_note(&session_of(L)->ctx, "%s", luaL_checkstring(L, 1));
    return 0;
}

/* For a mistake of the user's, which a traceback would only obscure. */
static int fail_plainly(lua_State *L) {
    luaL_checkstring(L, 1);
    lua_settop(L, 1);
    lua_pushvalue(L, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, PLAIN_ERROR_KEY);
    return lua_error(L);
}

static int fresh_seed(lua_State *L) {
    lua_pushinteger(L, rng_fresh_seed());
    return 1;
}

static void bind(lua_State *L, int table, const Command *command, lua_CFunction function) {
    *(const Command **)lua_newuserdatauv(L, sizeof(const Command *), 0) = command;
    lua_pushcclosure(L, function, 1);
    lua_setfield(L, table, command->name);
}

int module_open(lua_State *L) {
    static const luaL_Reg functions[] = {{"current", current_pattern},
                                         {"from_rows", pattern_from_rows},
                                         {"command", define_command},
                                         {"table", new_table},
                                         {"progress", report_progress},
                                         {"note", give_note},
                                         {"fresh_seed", fresh_seed},
                                         {"fail", fail_plainly},
                                         {"clock", read_clock},
                                         {"until_interrupt", catch_interrupt},
                                         {NULL, NULL}};
    static const luaL_Reg own_methods[] = {
        {"candidates", list_candidates}, {"with_candidates", with_candidates}, {NULL, NULL}};
    luaL_newlib(L, own_methods);
    int methods = lua_gettop(L), module = methods + 1;
    luaL_newlib(L, functions);
    for (size_t i = 0; i < session_of(L)->command_count; i++) {
        const Command *command = session_of(L)->commands[i];
        if (!command->prompt_only)
            bind(L, module, command, call_command);
        if (command->parameters[0].type == ARG_PATTERN)
            bind(L, methods, command, call_method);
    }
    line_methods_add(L, methods);
    object_open(L, methods);
    push_workspace_table(L);
    lua_setfield(L, module, "patterns");
    lua_pushstring(L, PACKAGE_VERSION);
    lua_setfield(L, module, "version");
    return 1;
}
