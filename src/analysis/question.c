#include "analysis/question.h"
#include "dynamic/system.h"

enum { QUICK_ENTRIES = 500000, QUICK_GRID_ENTRIES = 50000, QUICK_DYNAMIC_STATES = 200 };

Status question_check(Context *ctx, const Pattern *p, const Question *question) {
    if (question->model == EXACT && !p->value)
        return FAIL(ctx, "the exact model needs values, and this pattern has none");
    if (question->model == EXACT && p->dynamics && !p->dynamics->a->value)
        return FAIL(ctx, "the exact model needs values, and A has none");
    if (question->model == EXACT && p->imaginary)
        return FAIL(ctx, "the exact model takes real values, and these are complex");
    if (question->by == BY_BUS && !p->grid)
        return FAIL(ctx, "--by bus needs a grid; group these sensors and use --by device");
    return SPC_OK;
}

bool question_uses_tolerance(const Pattern *p, const Question *question) {
    bool is_whole = has_exact_integers(p) && (!p->dynamics || has_exact_integers(p->dynamics->a));
    return question->model == EXACT && !is_whole && !p->grid;
}

bool needs_search(const Pattern *p, const Question *question) {
    return question->model == EXACT || p->dynamics || pattern_has(p, FACT_PROTECTED) ||
           counts_devices(p, question->by);
}

const char *model_name(Model model) {
    return model == EXACT ? "exact" : "generic";
}

Model default_model(const Pattern *p) {
    if (p->dynamics)
        return p->value && p->dynamics->a->value ? EXACT : GENERIC;
    return p->grid || p->is_flowsheet ? EXACT : GENERIC;
}

bool is_quick_to_analyse(const Pattern *p) {
    if (p->dynamics)
        return p->n <= QUICK_DYNAMIC_STATES;
    return p->nnz <= (p->grid ? QUICK_GRID_ENTRIES : QUICK_ENTRIES);
}
