/* The part of `diff --index` that compares the sensors' indices. */
#pragma once

#include "dispatch/call.h"
#include "result/plain.h"

/* Puts `table` and its counts. Each pattern's indices get this share of the time limit. */
Status put_index_changes(Call *call, double share);
void describe_index_changes(const Record *record, Printer *out);
