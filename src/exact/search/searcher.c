#include "exact/search/searcher.h"

Status searcher_init(Context *ctx, Searcher *s, const Ground *ground,
                     bool (*must_stop)(void *owner), bool (*is_late)(void *owner), void *owner) {
    const System *system = ground->system;
    *s = (Searcher){ground, .lessons.row_count = system->m};
    TRY(finder_init(ctx, &s->finder, system));
    TRY(finder_init(ctx, &s->scribe, system));
    s->finder.floor = ground->floor;
    s->finder.must_stop = must_stop;
    s->scribe.floor = system->weight;
    s->scribe.limit = PROTECTED - 1;
    s->scribe.must_stop = is_late;
    s->finder.owner = s->scribe.owner = owner;
    Arena *memory = &s->finder.memory;
    s->decided = ARENA_ZEROED(memory, uint8_t, system->m + 1);
    s->attacked.at = ARENA_ARRAY(memory, int32_t, system->m + 1);
    s->kept.at = ARENA_ARRAY(memory, int32_t, system->m + 1);
    s->checkpoints = ARENA_ARRAY(memory, Checkpoint, system->m + 1);
    bool has_pool =
        RESERVE(s->pool.at, s->pool.capacity, 1); /* even an empty circuit points there */
    return memory->failed || !has_pool ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

void searcher_free(Searcher *s) {
    finder_free(&s->finder);
    finder_free(&s->scribe);
    positions_free(&s->pool);
    positions_free(&s->best);
    free(s->circuits);
    free(s->scan);
    free(s->hits);
    lessons_free(&s->lessons);
}

void searcher_attack(Searcher *s, int32_t row) {
    s->decided[row] = ATTACKED_ROW;
    finder_set_attacked(&s->finder, row, true);
    s->attacked.at[s->attacked.count++] = row;
}

void searcher_unattack(Searcher *s) {
    int32_t row = s->attacked.at[--s->attacked.count];
    s->decided[row] = UNDECIDED_ROW;
    finder_set_attacked(&s->finder, row, false);
    span_forget(&s->span, s->attacked.count);
}

void searcher_keep(Searcher *s, int32_t row) {
    s->decided[row] = KEPT_ROW;
    s->kept.at[s->kept.count++] = row;
}

void searcher_unkeep(Searcher *s, int32_t count) {
    while (s->kept.count > count)
        s->decided[s->kept.at[--s->kept.count]] = UNDECIDED_ROW;
    if (s->pivoted > count) {
        tableau_undo(&s->finder.tableau, s->checkpoints[count]);
        s->pivoted = count;
    }
}

void searcher_pivot_kept(Searcher *s) {
    for (; s->pivoted < s->kept.count; s->pivoted++) {
        s->checkpoints[s->pivoted] = tableau_checkpoint(&s->finder.tableau);
        tableau_pivot(&s->finder.tableau, s->kept.at[s->pivoted]);
    }
}
