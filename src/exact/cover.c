#include "exact/cover.h"

void cover_free(Cover *c) {
    positions_free(&c->members);
    positions_free(&c->ends);
    positions_free(&c->needs);
}

Status cover_require(Context *ctx, Cover *c, int32_t need) {
    TRY(positions_add(ctx, &c->needs, need));
    return positions_add(ctx, &c->ends, c->members.count);
}

double cover_cost(const Cover *c, const int32_t *choice) {
    double cost = 0;
    for (int32_t item = 0; item < c->items; item++)
        cost += choice[item] * c->cost[item];
    return cost;
}

static int32_t first_member(const Cover *c, int32_t constraint) {
    return constraint > 0 ? c->ends.at[constraint - 1] : 0;
}

static int64_t shortfall(const Cover *c, int32_t constraint, const int32_t *choice) {
    int64_t lack = c->needs.at[constraint];
    for (int32_t k = first_member(c, constraint); k < c->ends.at[constraint]; k++)
        lack -= (int64_t)choice[c->members.at[k]] * c->worth[c->members.at[k]];
    return lack;
}

/* The constraint's item that serves the most unmet constraints for its cost, or NONE. */
static int32_t best_item(const Cover *c, int32_t constraint, const int32_t *choice,
                         const int32_t *demand) {
    int32_t best = NONE;
    for (int32_t k = first_member(c, constraint); k < c->ends.at[constraint]; k++) {
        int32_t item = c->members.at[k];
        if (choice[item] < c->most[item] &&
            (best == NONE || demand[item] * c->cost[best] > demand[best] * c->cost[item]))
            best = item;
    }
    return best;
}

Status cover_repair(Context *ctx, const Cover *c, int32_t *choice) {
    AUTO_FREE int32_t *demand = mem_zeroed((size_t)c->items, sizeof *demand);
    if (!demand)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; i < c->needs.count; i++)
        if (shortfall(c, i, choice) > 0)
            for (int32_t k = first_member(c, i); k < c->ends.at[i]; k++)
                demand[c->members.at[k]]++;
    for (int32_t i = 0, item; i < c->needs.count; i++)
        while (shortfall(c, i, choice) > 0 && (item = best_item(c, i, choice, demand)) != NONE)
            choice[item]++;
    return SPC_OK;
}

Status cover_trim(Context *ctx, const Cover *c, int32_t *choice) {
    AUTO(arena_free) Arena scratch = {0};
    int64_t *spare = ARENA_ARRAY(&scratch, int64_t, c->needs.count);
    int32_t *first_use = arena_filled(&scratch, c->items, NONE);
    int32_t *next_use = ARENA_ARRAY(&scratch, int32_t, c->members.count);
    int32_t *constraint_of = ARENA_ARRAY(&scratch, int32_t, c->members.count);
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; i < c->needs.count; i++) {
        spare[i] = -shortfall(c, i, choice);
        for (int32_t k = first_member(c, i); k < c->ends.at[i]; k++) {
            constraint_of[k] = i;
            next_use[k] = first_use[c->members.at[k]];
            first_use[c->members.at[k]] = k;
        }
    }
    for (int32_t item = 0; item < c->items; item++) {
        int64_t surplus = choice[item];
        for (int32_t k = first_use[item]; k != NONE; k = next_use[k])
            surplus = MIN(surplus, MAX(spare[constraint_of[k]], 0) / c->worth[item]);
        for (int32_t k = first_use[item]; k != NONE; k = next_use[k])
            spare[constraint_of[k]] -= surplus * c->worth[item];
        choice[item] -= (int32_t)surplus;
    }
    return SPC_OK;
}
