#include "lua/line_methods.h"

#include "analysis/question.h"
#include "edit/selection.h"
#include "grid/facts.h"
#include "lua/binding.h"
#include "lua/object.h"
#include "lua/values.h"
#include "result/lists.h"

/* The methods have their Axis as an upvalue. Argument 2 is a position or a label. */
static Axis method_axis(lua_State *L) {
    return (Axis)lua_tointeger(L, lua_upvalueindex(1));
}

static int32_t check_line(lua_State *L, const Pattern *p, Axis axis) {
    lua_Integer position = lua_type(L, 2) == LUA_TSTRING
                               ? select_label(p, axis, lua_tostring(L, 2)) + 1
                               : luaL_checkinteger(L, 2);
    if (position < 1 || position > pattern_count(p, axis))
        luaL_error(L, "there is no %s %s", axis_noun(axis), luaL_tolstring(L, 2, NULL));
    return (int32_t)position - 1;
}

Counting check_counting(lua_State *L, int argument, const Pattern *p, Counting otherwise) {
    const char *names[] = {counting_name(BY_SENSOR), counting_name(BY_DEVICE),
                           counting_name(BY_BUS), NULL};
    Counting by = (Counting)luaL_checkoption(L, argument, counting_name(otherwise), names);
    raise_unless_ok(L, question_check(&interpreter_of(L)->session->ctx, p, &(Question){.by = by}));
    return by;
}

static int line_label(lua_State *L) {
    const Pattern *p = object_check(L, 1);
    Axis axis = method_axis(L);
    LabelBuffer buffer;
    lua_pushstring(L, labels_get(p->labels[axis], check_line(L, p, axis), &buffer));
    return 1;
}

static int row_device(lua_State *L) {
    const Pattern *p = object_check(L, 1);
    int32_t row = check_line(L, p, ROWS);
    Counting by = check_counting(L, 3, p, BY_DEVICE);
    DeviceName buffer;
    lua_pushstring(L, is_in_device(p, by, row) ? device_name(p, by, row, &buffer) : NULL);
    return 1;
}

/* Its upvalue is the fact. */
static int row_fact(lua_State *L) {
    const Pattern *p = object_check(L, 1);
    push_value(L,
               fact_value(p, check_line(L, p, ROWS), (Fact)lua_tointeger(L, lua_upvalueindex(1))));
    return 1;
}

static int is_equation(lua_State *L) {
    const Pattern *p = object_check(L, 1);
    lua_pushboolean(L, row_is_equation(p, check_line(L, p, ROWS)));
    return 1;
}

static int all_labels(lua_State *L) {
    const Labels *labels = object_check(L, 1)->labels[method_axis(L)];
    lua_createtable(L, labels_count(labels), 0);
    for (int32_t line = 0; line < labels_count(labels); line++) {
        lua_pushstring(L, labels_get(labels, line, &(LabelBuffer){0}));
        lua_rawseti(L, -2, line + 1);
    }
    return 1;
}

static int find_line(lua_State *L) {
    int32_t line = select_label(object_check(L, 1), method_axis(L), luaL_checkstring(L, 2));
    push_value(L, line == NONE ? NULL_VALUE : INTEGER_VALUE(line + 1));
    return 1;
}

static int line_entries(lua_State *L) {
    const Pattern *p = object_check(L, 1);
    Axis axis = method_axis(L);
    const Adjacency *lines = axis == ROWS ? &p->by_row : &p->by_column;
    int32_t line = check_line(L, p, axis);
    lua_createtable(L, degree(lines, line), 0);
    lua_newtable(L);
    for (int32_t i = 0; i < degree(lines, line); i++) {
        int32_t k = lines->start[line] + i;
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

static int call_mutate(lua_State *L) {
    return binding_call(L, session_find_command(interpreter_of(L)->session, "mutate"));
}

static int without_lines(lua_State *L) {
    luaL_argcheck(L, lua_gettop(L) <= 2, 3, "give one list, as in {1, 2}");
    lua_settop(L, 2);
    prepare_operation(L, "remove", 0);
    return call_mutate(L);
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
    return call_mutate(L);
}

void line_methods_add(lua_State *L, int methods) {
    static const struct {
        const char *before, *after;
        lua_CFunction function;
    } kinds[] = {{"", "", line_entries},      {"", "_label", line_label},
                 {"", "_labels", all_labels}, {"find_", "", find_line},
                 {"with_", "", with_line},    {"without_", "s", without_lines}};
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        for (size_t i = 0; i < COUNT_OF(kinds); i++) {
            lua_pushfstring(L, "%s%s%s", kinds[i].before, axis_noun(axis), kinds[i].after);
            lua_pushinteger(L, axis);
            lua_pushcclosure(L, kinds[i].function, 1);
            lua_rawset(L, methods);
        }
    for (Fact fact = 0; fact < FACT_COUNT; fact++) {
        lua_pushfstring(L, "%s%s", FACT_RULES[fact].type == FLAG_FACT ? "is_" : "",
                        FACT_RULES[fact].name);
        lua_pushinteger(L, fact);
        lua_pushcclosure(L, fact == FACT_DEVICE ? row_device : row_fact, 1);
        lua_rawset(L, methods);
    }
    lua_pushcfunction(L, is_equation);
    lua_setfield(L, methods, "is_equation");
}
