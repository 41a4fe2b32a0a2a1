/* What a recipe tells the reader of a page or a picture, who has not seen the terminal. */
#pragma once

#include "core/pattern.h"

/* A message with the words before it. */
enum { CAUTION_SIZE = MESSAGE_SIZE + 64 };

/* Lines that end in a line feed. Never NULL: where it is not known, a caution says so. */
const char *recipe_of(const Pattern *pattern);
/* Copies the next caution of a recipe from *at, and moves past it. False when there are no more. */
bool next_caution(const char **at, char text[CAUTION_SIZE]);
