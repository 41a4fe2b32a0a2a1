/* The prompt's history. Each line is appended as it is entered, under a lock, so that shells which
 * run side by side all keep theirs. */
#pragma once

void history_load(void);
void history_record(const char *line);
