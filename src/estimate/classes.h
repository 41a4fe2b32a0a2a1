/* What the sensors can say of each asset, in the classes of data reconciliation. */
#pragma once

#include "analysis/assets.h"
#include "analysis/question.h"

typedef enum {
    REDUNDANT,
    UNCHECKED,  /* measured, and nothing checks that */
    CALCULATED, /* not measured */
    UNOBSERVABLE,
    UNDECIDED_CLASS,
    ASSET_CLASSES
} AssetClass;

/* NULL for one that is undecided. */
const char *asset_class_name(AssetClass kind);
/* An asset is measured if some sensor reads it alone. `classes` is by asset. */
Status classify_assets(Context *ctx, const Pattern *pattern, const Question *question,
                       const Observability *observability, const Assets *assets,
                       AssetClass *classes);
