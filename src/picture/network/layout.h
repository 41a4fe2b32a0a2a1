/* Where the nodes and links of a network go. */
#pragma once

#include "analysis/network.h"
#include "picture/network/geometry.h"

/* Fails with SPC_ERROR where it needs Graphviz, and that is missing or takes over `seconds`. */
Status layout_make(Context *ctx, const Network *network, double seconds, Layout *layout);
void layout_free(Layout *layout);
