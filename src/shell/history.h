/* The prompt's history. Each line is appended as it is entered, under a lock, so that shells which
 * run side by side all keep theirs. */
#pragma once

void history_load(void);
void history_record(const char *line);
/* For a line of a batch, which `history` lists but no file keeps. */
void history_note(const char *line);

int history_count(void);
/* The oldest is at place 0. */
const char *history_line(int place);
