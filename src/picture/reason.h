/* Why the marked rows are the optimal ones, in a sentence. */
#pragma once

#include "picture/picture.h"

/* "" until the attack and the matching of the rows that it spares are known. It is worded more
 * briefly if it would be wider than `width`. */
const char *picture_reason(const Picture *picture, int width, char text[CAPTION_SIZE]);
