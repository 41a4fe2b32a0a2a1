#include "lua/candidates.h"

#include "analysis/candidates.h"
#include "commands/selection.h"
#include "lua/binding.h"
#include "lua/object.h"

int list_candidates(lua_State *L) {
    Context *ctx = &interpreter_of(L)->session->ctx;
    Pattern *p = object_check(L, 1), *list = lua_isnoneornil(L, 2) ? NULL : object_check(L, 2);
    lua_newtable(L);
    Pattern **place = object_new(L);
    raise_unless_ok(L, list ? candidates_from(ctx, p, list, place)
                            : candidates_default(ctx, p, place));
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
