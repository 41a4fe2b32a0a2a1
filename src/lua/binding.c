#include "lua/binding.h"

#include <string.h>

#include "core/number.h"
#include "dispatch/parse.h"
#include "dispatch/run.h"
#include "dispatch/supplied.h"
#include "edit/selection.h"
#include "lua/object.h"
#include "lua/values.h"

static const char GUARD_TYPE[] = "spc.call";

/* Owns what a call allocates, in case a Lua error cuts it short. */
typedef struct {
    Call call;
    Words words;
} Guard;

static int release_guard(lua_State *L) {
    Guard *guard = luaL_checkudata(L, 1, GUARD_TYPE);
    call_free(&guard->call);
    words_free(&guard->words);
    return 0;
}

static Guard *push_guard(lua_State *L, const Command *command) {
    Guard *guard = memset(lua_newuserdatauv(L, sizeof *guard, 0), 0, sizeof *guard);
    if (luaL_newmetatable(L, GUARD_TYPE))
        luaL_setfuncs(L, (luaL_Reg[]){{"__gc", release_guard}, {"__close", release_guard}, {0}}, 0);
    lua_setmetatable(L, -2);
    lua_toclose(L, -1);
    call_init(&guard->call, interpreter_of(L)->session, command);
    return guard;
}

/* Pushes a number or a string as text, without losing digits. */
static const char *push_word(lua_State *L, int index, const char *what) {
    int whole;
    size_t length;
    lua_Integer integer = lua_tointegerx(L, index, &whole);
    if (lua_type(L, index) == LUA_TNUMBER)
        return whole
                   ? lua_pushfstring(L, "%I", integer)
                   : lua_pushstring(L, format_real(lua_tonumber(L, index), (char[NUMBER_SIZE]){0}));
    if (lua_type(L, index) != LUA_TSTRING)
        luaL_error(L, "%s cannot be a %s", what, luaL_typename(L, index));
    lua_pushvalue(L, index);
    const char *text = lua_tolstring(L, -1, &length);
    if (strlen(text) != length)
        luaL_error(L, "%s cannot hold a zero byte", what);
    return text;
}

static void push_list_item(lua_State *L, int index, bool in_table) {
    bool is_text = lua_type(L, index) == LUA_TSTRING;
    const char *text = push_word(L, index, "a row or column");
    if (is_text && label_needs_prefix(text) && strncmp(text, "label:", 6) != 0 &&
        (in_table || !strchr(text, '-'))) {
        lua_pushfstring(L, "label:%s", text);
        lua_remove(L, -2);
    }
}

const char *binding_push_list(lua_State *L, int index, int values) {
    index = lua_absindex(L, index);
    if (!lua_istable(L, index)) {
        push_list_item(L, index, false);
        return lua_tostring(L, -1);
    }
    lua_Integer count = (lua_Integer)lua_rawlen(L, index);
    if (!is_list(L, index) ||
        (values && (!lua_istable(L, values) || (lua_Integer)lua_rawlen(L, values) != count)))
        luaL_error(L,
                   "rows or columns go in a plain list, and any values in one of the same length");
    luaL_Buffer list;
    luaL_buffinit(L, &list);
    for (lua_Integer i = 1; i <= count; i++) {
        luaL_addstring(&list, i > 1 ? "," : "");
        lua_rawgeti(L, index, i);
        push_list_item(L, -1, true);
        lua_remove(L, -2);
        luaL_addvalue(&list);
        if (!values)
            continue;
        luaL_addchar(&list, '=');
        lua_rawgeti(L, values, i);
        push_word(L, -1, "a value");
        lua_remove(L, -2);
        luaL_addvalue(&list);
    }
    luaL_pushresult(&list);
    return lua_tostring(L, -1);
}

static void take_pattern(lua_State *L, int index, Call *call, int which) {
    call->names[which] = arena_text(&call->result.memory, object_push_name(L, index));
    lua_pop(L, 1);
    pattern_drop(&call->patterns[which]);
    call->patterns[which] = pattern_retain(object_test(L, index));
    call->from_script = true;
}

/* Pushes the text of the option on top of the stack. */
static const char *push_option_text(lua_State *L, const Parameter *p, const char *key) {
    if (p->type == ARG_ROWS || p->type == ARG_COLUMNS)
        return binding_push_list(L, -1, 0);
    if (p->type == ARG_CHOICE && lua_isboolean(L, -1))
        return lua_pushstring(L, lua_toboolean(L, -1) ? "yes" : "no");
    int wanted = p->type == ARG_FLAG                             ? LUA_TBOOLEAN
                 : p->type == ARG_INTEGER || p->type == ARG_REAL ? LUA_TNUMBER
                                                                 : LUA_TSTRING;
    if (lua_type(L, -1) != wanted && p->type != ARG_TEXT && p->type != ARG_CHOICE)
        luaL_error(L, "%s must be a %s, not a %s", key, lua_typename(L, wanted),
                   luaL_typename(L, -1));
    return p->type == ARG_FLAG ? lua_pushstring(L, "") : push_word(L, -1, key);
}

/* Pushes a copy of the table on top of the stack, whose keys are as a cost file has them: a number
 * is a position, and a string of digits a label. */
static void push_with_line_keys(lua_State *L) {
    lua_newtable(L);
    for (lua_pushnil(L); lua_next(L, -3);) {
        push_list_item(L, -2, true);
        lua_insert(L, -2);
        lua_rawset(L, -4);
    }
}

static void take_table(lua_State *L, Call *call, const Parameter *option) {
    int top = lua_gettop(L);
    bool has_rows = lua_rawgeti(L, top, 1) == LUA_TTABLE;
    lua_settop(L, top);
    if (!has_rows && strcmp(option->name + strspn(option->name, "-"), option->table_heading) == 0)
        push_with_line_keys(L);
    raise_unless_ok(L, call_supply(call, option, to_value(L, -1, &call->result)));
    lua_settop(L, top);
}

static void take_options(lua_State *L, int options, Call *call) {
    for (lua_pushnil(L); lua_next(L, options); lua_pop(L, 1)) {
        if (lua_isinteger(L, -2) && (lua_Unsigned)lua_tointeger(L, -2) - 1 < lua_rawlen(L, options))
            continue;
        const char *key = lua_type(L, -2) == LUA_TSTRING ? lua_tostring(L, -2) : "?";
        const Parameter *p = command_parameter_for_key(call->command, key);
        if (!p) {
            luaL_error(L, "%s has no option '%s'", call->command->name, key);
        } else if ((p->type == ARG_PATTERN || p->type == ARG_PATTERN_OR_PATH) &&
                   object_test(L, -1)) {
            take_pattern(L, lua_gettop(L), call, count_pattern_parameters(call->command, p));
        } else if (p->table_heading && lua_istable(L, -1)) {
            take_table(L, call, p);
        } else if (p->type != ARG_FLAG || !lua_isboolean(L, -1) || lua_toboolean(L, -1)) {
            raise_unless_ok(L, call_set(call, p, push_option_text(L, p, key)));
            lua_pop(L, 1);
        }
    }
}

/* A lone string for `mutate` is split into words, as at the prompt. */
static void take_positional(lua_State *L, int place, bool alone, Guard *guard) {
    Call *call = &guard->call;
    const Parameter *parameters = call->command->parameters;
    bool has_words = command_parameter_of_type(call->command, ARG_WORDS) != NULL;
    if (place < 2 && parameters[place].name && parameters[place].type == ARG_PATTERN &&
        object_test(L, -1)) {
        take_pattern(L, lua_gettop(L), call, place);
        return;
    }
    const char *text = has_words && lua_istable(L, -1) ? binding_push_list(L, -1, 0)
                                                       : push_word(L, -1, "this argument");
    if (call->command->takes_brackets && lua_istable(L, -2)) {
        /* The blank keeps a row such as {10} from being read as the bits 1 and 0. */
        text = lua_pushfstring(L, "%s ", text);
        lua_remove(L, -2);
    }
    size_t offset = 0;
    if (has_words && alone && parameters[0].type == ARG_PATTERN) {
        raise_unless_ok(L, words_scan(call->ctx, text, &offset, SIZE_MAX, &guard->words));
        if (text[offset] || guard->words.open_quote)
            luaL_error(L, "a quote is not closed, or a ';' is not quoted, in: %s", text);
    } else {
        raise_unless_ok(L, words_add(call->ctx, &guard->words, text, !has_words));
    }
    lua_pop(L, 1);
}

/* A last table holds options, unless it is just a list of rows for `mutate`. */
static int find_options(lua_State *L, int count, const Command *command) {
    if (count == 0 || !lua_istable(L, count))
        return 0;
    bool has_items = lua_rawlen(L, count) > 0 && count > 2;
    return has_items && command_parameter_of_type(command, ARG_WORDS) ? 0 : count;
}

static void take_arguments(lua_State *L, int count, Guard *guard) {
    Call *call = &guard->call;
    int options = find_options(L, count, call->command), direct = count - (options != 0);
    int total = direct + (options ? (int)lua_rawlen(L, options) : 0);
    for (int place = 0; place < total; place++) {
        if (place < direct)
            lua_pushvalue(L, place + 1);
        else
            lua_rawgeti(L, options, place - direct + 1);
        take_positional(L, place, place == total - 1 && guard->words.count == 0, guard);
        lua_pop(L, 1);
    }
    if (options)
        take_options(L, options, call);
    raise_unless_ok(L, call_parse(call, guard->words.at, guard->words.count));
}

int binding_call(lua_State *L, const Command *command) {
    while (lua_gettop(L) > 0 && lua_isnil(L, -1))
        lua_pop(L, 1);
    int count = lua_gettop(L);
    Guard *guard = push_guard(L, command);
    Call *call = &guard->call;
    /* By name or by default, a script works on the workspace just as the prompt does. */
    call->from_script = command->parameters[0].type != ARG_PATTERN;
    take_arguments(L, count, guard);
    Status status = call_run(call);
    if (status == SPC_ERROR && command->parameters[0].type == ARG_PATTERN && !call->patterns[0] &&
        !call->session->workspace.current)
        context_set_error(call->ctx, "%s; for a pattern object, write p:%s()", call->ctx->error,
                          command->name);
    raise_unless_ok(L, status);
    raise_unless_ok(L, context_poll(call->ctx));
    push_record(L, call->record);
    if (call->made && !has(call->record, "table")) {
        *object_new(L) = pattern_retain(call->made);
        object_account(L, call->made);
    }
    return 1;
}
