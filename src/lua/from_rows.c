#include "lua/from_rows.h"

#include <math.h>

#include "core/triplets.h"
#include "lua/object.h"

enum { ROWS_AT = 1, OPTIONS_AT, VALUES_AT };

static int release_triplets(lua_State *L) {
    triplets_free(lua_touserdata(L, 1));
    return 0;
}

static Triplets *push_triplets(lua_State *L) {
    Triplets *t = lua_newuserdatauv(L, sizeof *t, 0);
    *t = (Triplets){0};
    lua_createtable(L, 0, 1);
    lua_pushcfunction(L, release_triplets);
    lua_setfield(L, -2, "__gc");
    lua_setmetatable(L, -2);
    return t;
}

static double entry_value(lua_State *L, int32_t row, lua_Integer place) {
    if (lua_rawgeti(L, VALUES_AT, row + 1) != LUA_TTABLE ||
        lua_rawgeti(L, -1, place) != LUA_TNUMBER || !isfinite(lua_tonumber(L, -1)))
        luaL_error(L, "values[%d][%I] must be a finite number", row + 1, place);
    double value = lua_tonumber(L, -1);
    lua_pop(L, 2);
    return value;
}

static void read_row(lua_State *L, Context *ctx, Triplets *t, int32_t row) {
    if (lua_rawgeti(L, ROWS_AT, row + 1) != LUA_TTABLE)
        luaL_error(L, "row %d must be a list of columns, not a %s", row + 1, luaL_typename(L, -1));
    for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1)) {
        lua_Integer column = lua_type(L, -1) == LUA_TNUMBER ? lua_tointeger(L, -1) : 0;
        lua_Integer place = lua_isinteger(L, -2) ? lua_tointeger(L, -2) : 0;
        if (column < 1 || place < 1 || place > (lua_Integer)lua_rawlen(L, -3))
            luaL_error(L, "row %d must be a list of columns, counted from 1", row + 1);
        raise_unless_ok(L, pattern_check_size(ctx, t->m, column, 0));
        double value = t->field == VALUES_NONE ? 0 : entry_value(L, row, place);
        t->n = MAX(t->n, (int32_t)column);
        raise_unless_ok(L, triplets_add(ctx, t, row, (int32_t)column - 1, value, 0));
    }
    lua_pop(L, 1);
}

static void read_labels(lua_State *L, Context *ctx, Triplets *t, Axis axis) {
    const char *key = axis == ROWS ? "row_labels" : "column_labels";
    if (lua_getfield(L, OPTIONS_AT, key) != LUA_TNIL) {
        int32_t *count = axis == ROWS ? &t->m : &t->n;
        if (!lua_istable(L, -1) || lua_rawlen(L, -1) < (lua_Unsigned)*count ||
            (axis == ROWS && lua_rawlen(L, -1) > (lua_Unsigned)*count))
            luaL_error(L, "%s must list one label for each %s", key, axis_noun(axis));
        *count = (int32_t)lua_rawlen(L, -1);
        raise_unless_ok(L, labels_new(ctx, axis_prefix(axis), 0, &t->labels[axis]));
        for (int32_t i = 1; i <= *count; i++) {
            if (lua_rawgeti(L, -1, i) != LUA_TSTRING)
                luaL_error(L, "%s[%d] must be a string", key, i);
            raise_unless_ok(L, labels_append(ctx, t->labels[axis], lua_tostring(L, -1)));
            lua_pop(L, 1);
        }
    }
    lua_pop(L, 1);
}

static void read_width(lua_State *L, Context *ctx, Triplets *t) {
    if (lua_getfield(L, OPTIONS_AT, "n") != LUA_TNIL) {
        int is_whole;
        if (lua_tointegerx(L, -1, &is_whole) < t->n || !is_whole || lua_type(L, -1) != LUA_TNUMBER)
            luaL_error(L, "n must be a whole number of at least %d", t->n);
        raise_unless_ok(L, pattern_check_size(ctx, t->m, lua_tointeger(L, -1), 0));
        t->n = (int32_t)lua_tointeger(L, -1);
    }
    lua_pop(L, 1);
}

static void check_options(lua_State *L) {
    if (lua_isnoneornil(L, OPTIONS_AT)) {
        lua_settop(L, ROWS_AT);
        lua_newtable(L);
    }
    luaL_checktype(L, OPTIONS_AT, LUA_TTABLE);
    lua_settop(L, OPTIONS_AT);
    for (lua_pushnil(L); lua_next(L, OPTIONS_AT); lua_pop(L, 2))
        if (choice_index("n|values|row_labels|column_labels", luaL_tolstring(L, -2, NULL)) < 0)
            luaL_error(L, "from_rows has no option '%s'", lua_tostring(L, -1));
    if (lua_getfield(L, OPTIONS_AT, "values") != LUA_TNIL && !lua_istable(L, VALUES_AT))
        luaL_error(L, "values must be a list with one list for each row");
}

int pattern_from_rows(lua_State *L) {
    Context *ctx = &interpreter_of(L)->session->ctx;
    luaL_checktype(L, ROWS_AT, LUA_TTABLE);
    check_options(L);
    Triplets *t = push_triplets(L);
    raise_unless_ok(L, pattern_check_size(ctx, (int64_t)lua_rawlen(L, ROWS_AT), 1, 0));
    t->m = (int32_t)lua_rawlen(L, ROWS_AT);
    t->field = lua_isnil(L, VALUES_AT) ? VALUES_NONE : VALUES_REAL;
    for (int32_t row = 0; row < t->m; row++)
        read_row(L, ctx, t, row);
    read_width(L, ctx, t);
    read_labels(L, ctx, t, ROWS);
    read_labels(L, ctx, t, COLUMNS);
    lua_newtable(L);
    Pattern **place = object_new(L);
    raise_unless_ok(L, triplets_to_pattern(ctx, t, false, NULL, place));
    object_account(L, *place);
    return 1;
}
