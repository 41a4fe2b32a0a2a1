#include "lua/candidates.h"

#include "edit/selection.h"
#include "io/load.h"
#include "lua/binding.h"
#include "lua/line_methods.h"
#include "lua/object.h"
#include "plan/candidates.h"

static Status read_candidates(Context *ctx, const Pattern *p, const char *path, Pattern **out) {
    AUTO(pattern_drop) Pattern *list = NULL;
    TRY(load_candidates(ctx, path, NULL, p, &list));
    return candidates_from(ctx, p, list, true, out);
}

int list_candidates(lua_State *L) {
    Context *ctx = &interpreter_of(L)->session->ctx;
    const char *path = lua_type(L, 2) == LUA_TSTRING ? lua_tostring(L, 2) : NULL;
    Pattern *p = object_check(L, 1),
            *list = path || lua_isnoneornil(L, 2) ? NULL : object_check(L, 2);
    bool joins_devices = check_counting(L, 3, p, BY_SENSOR) != BY_SENSOR;
    lua_newtable(L);
    Pattern **place = object_new(L);
    if (path)
        raise_unless_ok(L, read_candidates(ctx, p, path, place));
    else
        raise_unless_ok(L, list ? candidates_from(ctx, p, list, false, place)
                                : candidates_default(ctx, p, place));
    if (joins_devices)
        raise_unless_ok(L, candidates_join_devices(ctx, p, place));
    object_account(L, *place);
    return 1;
}

static Status add_listed(Context *ctx, const Pattern *p, const Pattern *candidates,
                         const char *rows, Pattern **out) {
    AUTO(positions_free) Positions chosen = {0};
    TRY(select_list(ctx, candidates, ROWS, rows, &chosen));
    return candidates_add(ctx, p, candidates, &chosen, out);
}

int with_candidates(lua_State *L) {
    Pattern *p = object_check(L, 1), *candidates = object_check(L, 2);
    luaL_checkany(L, 3);
    const char *rows = binding_push_list(L, 3, 0);
    lua_newtable(L);
    Pattern **place = object_new(L);
    raise_unless_ok(L, add_listed(&interpreter_of(L)->session->ctx, p, candidates, rows, place));
    object_account(L, *place);
    return 1;
}
