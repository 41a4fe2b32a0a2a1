#include "plan/plan_request.h"

#include "grid/edit.h"
#include "plan/candidates.h"

Status hardening_apply(Context *ctx, const Pattern *p, const Hardening *request, const Plan *plan,
                       Pattern **out) {
    AUTO(positions_free) Positions unpacked = {0};
    if (request->bundles.list)
        TRY(bundles_unpack(ctx, &request->bundles, request->candidates->m, &plan->chosen,
                           &unpacked));
    const Positions *rows = request->bundles.list ? &unpacked : &plan->chosen;
    if (!request->protect)
        return candidates_add(ctx, p, request->candidates, rows, out);
    return rows_protected(ctx, p, rows, out);
}
