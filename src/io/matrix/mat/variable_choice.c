#include "io/matrix/mat/variable_choice.h"
#include "core/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

void variable_path(VariablePath path, const char *parent, const char *name) {
    snprintf(path, VARIABLE_PATH_SIZE, "%.190s%s%.63s", parent, *parent ? "." : "", name);
}

VariablePick variable_pick(const char *wanted) {
    return (VariablePick){
        {"--variable", "it holds several matrices", "no one matrix has that name", wanted}};
}

/* A matrix beats a vector, which beats a number; the SuiteSparse collection's is Problem.A. */
static int merit(const char *path, uint64_t rows, uint64_t columns, const char *wanted) {
    const char *dot = strrchr(path, '.');
    if (wanted && strcmp(path, wanted) == 0)
        return 2;
    if (wanted) /* a field may be named without its struct */
        return dot && strcmp(dot + 1, wanted) == 0;
    if (strcmp(path, "Problem.A") == 0)
        return 4;
    return 1 + (rows > 1) + (columns > 1);
}

void variable_offer(VariablePick *variables, const char *path, uint64_t rows, uint64_t columns) {
    Pick *pick = &variables->pick;
    const char *dot = strrchr(path, '.');
    int letter = choice_index("A|B|C", dot ? dot + 1 : path);
    if (letter >= 0) {
        variables->sizes[letter][0] = rows;
        variables->sizes[letter][1] = columns;
    }
    pick_offer(pick, merit(path, rows, columns, pick->wanted), "%s (%" PRIu64 " x %" PRIu64 ")",
               path, rows, columns);
}

bool variables_have_dynamics(const VariablePick *variables) {
    const uint64_t *a = variables->sizes[0], *b = variables->sizes[1], *c = variables->sizes[2];
    return a[0] > 0 && a[0] == a[1] && c[1] == a[0] && (b[0] == 0 || b[0] == a[0]);
}

Status variable_settle(Context *ctx, const VariablePick *variables) {
    if (pick_settle(ctx, &variables->pick) == SPC_OK)
        return SPC_OK;
    if (!variables_have_dynamics(variables))
        return SPC_ERROR;
    return FAIL(ctx, "%s. This looks like a dynamic system, and " DYNAMICS_CAVEAT, ctx->error);
}
