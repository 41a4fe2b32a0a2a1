#include "edit/on_sensors.h"

#include "edit/selection.h"
#include "grid/edit.h"

static Status set_fact(const Edit *edit, Fact fact, FactValue value, Pattern **out) {
    AUTO(positions_free) Positions rows = {0};
    TRY(select_list(edit->ctx, edit->pattern, ROWS, edit->operands[0], &rows));
    return rows_with_fact(edit->ctx, edit->pattern, &rows, fact, value, out);
}

Status rows_protect(const Edit *edit, Pattern **out) {
    return set_fact(edit, FACT_PROTECTED, (FactValue){.number = true}, out);
}

Status rows_unprotect(const Edit *edit, Pattern **out) {
    return set_fact(edit, FACT_PROTECTED, (FactValue){.number = false}, out);
}

Status rows_group(const Edit *edit, Pattern **out) {
    if (*edit->operands[1] == '\0')
        return FAIL(edit->ctx, "a device's name cannot be empty");
    return set_fact(edit, FACT_DEVICE, (FactValue){.text = edit->operands[1]}, out);
}

Status rows_ungroup(const Edit *edit, Pattern **out) {
    return set_fact(edit, FACT_DEVICE, (FactValue){0}, out);
}
