#include "cover/inequalities.h"

#include "core/memory.h"

void inequalities_free(Inequalities *rows) {
    free(rows->addends);
    free(rows->at);
    *rows = (Inequalities){0};
}

Status inequalities_add(Context *ctx, Inequalities *rows, int32_t index, double factor) {
    if (!RESERVE(rows->addends, rows->addend_capacity, rows->addend_count + 1))
        return OUT_OF_MEMORY(ctx);
    rows->addends[rows->addend_count++] = (Addend){index, factor};
    return SPC_OK;
}

Status inequalities_close(Context *ctx, Inequalities *rows, double need) {
    if (!RESERVE(rows->at, rows->capacity, rows->count + 1))
        return OUT_OF_MEMORY(ctx);
    size_t first = rows->count > 0 ? rows->at[rows->count - 1].end : 0;
    rows->at[rows->count++] = (Inequality){first, rows->addend_count, need};
    return SPC_OK;
}

double inequality_slack(const Inequalities *rows, size_t row, const int32_t *choice) {
    double sum = 0;
    for (size_t k = rows->at[row].first; k < rows->at[row].end; k++)
        sum += rows->addends[k].factor * choice[rows->addends[k].index];
    return sum - rows->at[row].need;
}

double sum_of_chosen(const double *prices, const int32_t *choice, int32_t count) {
    long double sum = 0;
    for (int32_t v = 0; v < count; v++)
        sum += choice[v] ? prices[v] : 0;
    return (double)sum;
}
