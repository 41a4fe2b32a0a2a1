/* The record of `estimate` in words. */
#pragma once

#include "dispatch/call.h"

void describe_estimate(const Call *call, Printer *out);
