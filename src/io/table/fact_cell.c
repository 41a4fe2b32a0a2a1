#include "io/table/fact_cell.h"

#include <string.h>

#include "io/table/cost_cell.h"
#include "io/table/csv_cell.h"

Status fact_parse(Context *ctx, Fact fact, const char *text, FactValue *value) {
    *value = (FactValue){0};
    if (fact == FACT_SIGMA) {
        value->number = EXACT_SIGMA;
        bool is_sigma = strcmp(text, "exact") == 0 ||
                        (parse_real(text, &value->number) && sigma_is_usable(value->number));
        return is_sigma ? SPC_OK
                        : FAIL(ctx, "the sigma '%s' is not a number above 0, or exact", text);
    }
    if (FACT_RULES[fact].type != TEXT_FACT)
        return cell_cost(ctx, &(Cells){.decimal = '.'}, text, &value->number);
    value->text = text;
    return SPC_OK;
}

void fact_write_cell(FILE *file, const SensorFacts *facts, Fact fact) {
    putc(',', file);
    csv_put_text(file, fact_format(fact, fact_get(facts, fact), (char[NUMBER_SIZE]){0}));
}
