/* The changes that can be tried in the view. Those with a second argument suit a key. */
#pragma once

#include "view/state/state.h"

/* Switches the sensor at the cursor, or else toggles the entry there. */
void change_toggle(Viewer *viewer, int entry);
void change_toggle_device(Viewer *viewer, int unused);
/* Undoes or redoes. */
void change_step(Viewer *viewer, int direction);

/* Asks what to add, and suggests a sensor on the state at the cursor. */
void change_begin_adding(Viewer *viewer, int unused);
/* Says whether it could. */
bool change_add(Viewer *viewer, const char *sensor);
void change_seek_best(Viewer *viewer, int unused);
void change_add_best(Viewer *viewer, BestSensor best);
