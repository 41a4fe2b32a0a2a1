#include "edit/on_sensors.h"

#include <string.h>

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

/* With `only_exact`, the listed rows that have another sigma keep it. */
static Status set_sigma(const Edit *edit, const Pattern *p, double sigma, bool only_exact,
                        Pattern **out) {
    AUTO(positions_free) Positions rows = {0};
    AUTO_FREE double *sigmas = pattern_sigmas(p);
    if (!sigmas)
        return OUT_OF_MEMORY(edit->ctx);
    TRY(select_list(only_exact ? &(Context){0} : edit->ctx, p, ROWS, edit->operands[0], &rows));
    for (int32_t i = 0; i < rows.count; i++)
        if (!only_exact || sigmas[rows.at[i]] == EXACT_SIGMA)
            sigmas[rows.at[i]] = sigma;
    return rows_with_sigmas(edit->ctx, p, sigmas, out);
}

/* A law that can be altered is an ordinary sensor. */
Status rows_unprotect(const Edit *edit, Pattern **out) {
    TRY(set_fact(edit, FACT_PROTECTED, (FactValue){.number = false}, out));
    if (!pattern_has(*out, FACT_SIGMA))
        return SPC_OK;
    AUTO(pattern_drop) Pattern *open = TAKE(*out);
    return set_sigma(edit, open, NO_SIGMA, true, out);
}

Status rows_sigma(const Edit *edit, Pattern **out) {
    const char *text = edit->operands[1];
    double sigma = 0;
    if (strcmp(text, "none") == 0)
        return set_sigma(edit, edit->pattern, NO_SIGMA, false, out);
    if (strcmp(text, "exact") != 0 &&
        (!parse_real(text, &sigma) || (sigma != 0 && !sigma_is_usable(sigma))))
        return FAIL(edit->ctx,
                    "'%s' is no sigma; give a number above 0, 0 for an exact law, or none", text);
    return set_sigma(edit, edit->pattern, sigma == 0 ? EXACT_SIGMA : sigma, false, out);
}

Status rows_group(const Edit *edit, Pattern **out) {
    if (*edit->operands[1] == '\0')
        return FAIL(edit->ctx, "a device's name cannot be empty");
    return set_fact(edit, FACT_DEVICE, (FactValue){.text = edit->operands[1]}, out);
}

Status rows_ungroup(const Edit *edit, Pattern **out) {
    return set_fact(edit, FACT_DEVICE, (FactValue){0}, out);
}
