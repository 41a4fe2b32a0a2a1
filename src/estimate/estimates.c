#include "estimate/estimates.h"

void estimates_free(Estimates *all) {
    for (int32_t i = 0; all->diagnoses && i < all->count; i++) {
        for (int32_t k = 0; k < all->diagnoses[i].explanation_count; k++)
            positions_free(&all->diagnoses[i].explanations[k]);
        free(all->diagnoses[i].explanations);
    }
    free(all->diagnoses);
    free(all->assets);
    positions_free(&all->missing);
    free(all->sigmas);
    positions_free(&all->unchecked);
    free(all->sensors);
    free(all->residuals);
}
