/* The false initial state of an attack whose sensors are known. */
#pragma once

#include "dynamic/search.h"

/* Gives the attack its rows and columns; and where the values count, x and perhaps its mode, once
 * they have been multiplied out. */
Status describe_mode_attack(const ModeSearch *search, ModeGoal *goal, Attack *attack);
