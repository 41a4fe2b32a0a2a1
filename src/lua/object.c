#include "lua/object.h"

#include <string.h>

#include "lua/binding.h"

static const char TYPE[] = "pattern", METHODS_KEY[] = "spc.methods";

Pattern **object_new(lua_State *L) {
    Pattern **place = lua_newuserdatauv(L, sizeof *place, 1);
    *place = NULL;
    luaL_setmetatable(L, TYPE);
    lua_insert(L, -2);
    lua_setiuservalue(L, -2, 1);
    return place;
}

void object_account(lua_State *L, const Pattern *pattern) {
    lua_gc(L, LUA_GCSTEP, (int)MIN(pattern_bytes(pattern) / 1024 + 1, (size_t)1 << 20));
}

void object_push_slot(lua_State *L, const Slot *slot) {
    lua_newtable(L);
    lua_pushstring(L, slot->name);
    lua_setfield(L, -2, "name");
    *object_new(L) = pattern_retain(slot_pattern(slot));
}

Pattern *object_test(lua_State *L, int index) {
    Pattern **place = luaL_testudata(L, index, TYPE);
    return place ? *place : NULL;
}

Pattern *object_check(lua_State *L, int index) {
    Pattern *pattern = object_test(L, index);
    if (!pattern)
        luaL_typeerror(L, index, TYPE);
    return pattern;
}

const char *object_push_name(lua_State *L, int index) {
    lua_getiuservalue(L, index, 1);
    if (lua_getfield(L, -1, "name") != LUA_TSTRING) {
        lua_pop(L, 1);
        lua_pushstring(L, TYPE);
    }
    lua_remove(L, -2);
    return lua_tostring(L, -1);
}

void object_push_methods(lua_State *L) {
    lua_getfield(L, LUA_REGISTRYINDEX, METHODS_KEY);
}

static int get_field(lua_State *L) {
    const Pattern *p = object_check(L, 1);
    int size = choice_index("m|n|nnz", luaL_checkstring(L, 2));
    if (size >= 0) {
        lua_pushinteger(L, (int32_t[]){p->m, p->n, p->nnz}[size]);
        return 1;
    }
    object_push_methods(L);
    if (lua_getfield(L, -1, lua_tostring(L, 2)) == LUA_TNIL) {
        lua_getiuservalue(L, 1, 1);
        lua_getfield(L, -1, lua_tostring(L, 2));
    }
    return 1;
}

static int refuse_assignment(lua_State *L) {
    return luaL_error(L, "a pattern cannot be changed; its edit methods return a new one");
}

static int release(lua_State *L) {
    pattern_drop(luaL_checkudata(L, 1, TYPE));
    return 0;
}

static int to_text(lua_State *L) {
    const Pattern *p = object_check(L, 1);
    lua_pushfstring(L, "%s: %d x %d, %d entries", object_push_name(L, 1), p->m, p->n, p->nnz);
    return 1;
}

static int is_same(lua_State *L) {
    lua_pushboolean(L, object_test(L, 1) == object_test(L, 2));
    return 1;
}

/* The methods below have their Axis as an upvalue. Argument 2 is a position or a label. */
static Axis method_axis(lua_State *L) {
    return (Axis)lua_tointeger(L, lua_upvalueindex(1));
}

static int32_t check_line(lua_State *L, const Pattern *p, Axis axis) {
    lua_Integer position = lua_type(L, 2) == LUA_TSTRING
                               ? labels_find(p->labels[axis], lua_tostring(L, 2)) + 1
                               : luaL_checkinteger(L, 2);
    if (position < 1 || position > pattern_count(p, axis))
        luaL_error(L, "there is no %s %s", axis_noun(axis), luaL_tolstring(L, 2, NULL));
    return (int32_t)position - 1;
}

static int line_label(lua_State *L) {
    const Pattern *p = object_check(L, 1);
    Axis axis = method_axis(L);
    LabelBuffer buffer;
    lua_pushstring(L, labels_get(p->labels[axis], check_line(L, p, axis), &buffer));
    return 1;
}

static int line_entries(lua_State *L) {
    const Pattern *p = object_check(L, 1);
    Axis axis = method_axis(L);
    const Adjacency *lines = axis == ROWS ? &p->by_row : &p->by_column;
    int32_t line = check_line(L, p, axis);
    lua_createtable(L, degree(lines, line), 0);
    lua_newtable(L);
    for (int32_t i = 0, k = lines->start[line]; i < degree(lines, line); i++, k++) {
        lua_pushinteger(L, lines->index[k] + 1);
        lua_rawseti(L, -3, i + 1);
        if (!p->value || p->imaginary)
            continue;
        lua_pushnumber(L, p->value[axis == ROWS ? pattern_find(p, line, lines->index[k]) : k]);
        lua_rawseti(L, -2, i + 1);
    }
    if (p->value && !p->imaginary)
        return 2;
    lua_pop(L, 1);
    return 1;
}

/* Leaves (pattern, operation, list) on the stack, for `mutate`. */
static void prepare_operation(lua_State *L, const char *verb, int values) {
    object_check(L, 1);
    binding_push_list(L, 2, values);
    lua_replace(L, 2);
    lua_pushfstring(L, "%s-%s", verb, axis_noun(method_axis(L)));
    lua_insert(L, 2);
}

static int without_lines(lua_State *L) {
    luaL_argcheck(L, lua_gettop(L) <= 2, 3, "give one list, as in {1, 2}");
    lua_settop(L, 2);
    prepare_operation(L, "remove", 0);
    return binding_call(L, "mutate");
}

static int with_line(lua_State *L) {
    luaL_argcheck(L, lua_gettop(L) <= 4 && lua_type(L, 3) != LUA_TNUMBER, 3,
                  "give one list, as in {1, 2}, and then a label");
    lua_settop(L, 4);
    bool labelled = !lua_isnil(L, 3);
    if (labelled) {
        lua_pushfstring(L, "--label=%s", luaL_checkstring(L, 3));
        lua_replace(L, 3);
    }
    prepare_operation(L, "add", lua_isnil(L, 4) ? 0 : 4);
    lua_settop(L, 3 + labelled);
    return binding_call(L, "mutate");
}

static void add_axis_methods(lua_State *L, int methods) {
    static const struct {
        const char *before, *after;
        lua_CFunction function;
    } kinds[] = {{"", "", line_entries},
                 {"", "_label", line_label},
                 {"with_", "", with_line},
                 {"without_", "s", without_lines}};
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        for (size_t i = 0; i < COUNT_OF(kinds); i++) {
            lua_pushfstring(L, "%s%s%s", kinds[i].before, axis_noun(axis), kinds[i].after);
            lua_pushinteger(L, axis);
            lua_pushcclosure(L, kinds[i].function, 1);
            lua_rawset(L, methods);
        }
}

void object_open(lua_State *L, int methods) {
    static const luaL_Reg events[] = {{"__index", get_field}, {"__newindex", refuse_assignment},
                                      {"__gc", release},      {"__tostring", to_text},
                                      {"__eq", is_same},      {NULL, NULL}};
    add_axis_methods(L, methods);
    lua_pushvalue(L, methods);
    lua_setfield(L, LUA_REGISTRYINDEX, METHODS_KEY);
    luaL_newmetatable(L, TYPE);
    luaL_setfuncs(L, events, 0);
    lua_pushstring(L, TYPE);
    lua_setfield(L, -2, "__metatable");
    lua_pop(L, 1);
}
