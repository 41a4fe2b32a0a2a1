#include "analysis/analysis.h"

#include "generic/attack.h"
#include "generic/blocks.h"
#include "generic/indices.h"

Status analyse_attack(Context *ctx, const Pattern *p, const Question *question, Target target,
                      Attack *attack) {
    (void)question;
    return generic_attack(ctx, p, target, attack);
}

Status analyse_indices(Context *ctx, const Pattern *p, const Question *question, Axis axis,
                       Bounds **indices) {
    (void)question;
    if (!(*indices = mem_alloc((size_t)pattern_count(p, axis), sizeof **indices)))
        return OUT_OF_MEMORY(ctx);
    return generic_indices(ctx, p, axis, *indices);
}

Status analyse_observe(Context *ctx, const Pattern *p, const Question *question,
                       Observability *answer) {
    (void)question;
    return generic_observe(ctx, p, answer);
}
