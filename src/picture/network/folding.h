/* Bends a layout that is a long strip to and fro, so that it fills a page. */
#pragma once

#include "analysis/network.h"
#include "picture/network/geometry.h"

/* The layout starts at (0, 0) and has its size. Afterwards neither holds. */
Status fold_strip(Context *ctx, const Network *network, Layout *layout);
