/* Carries out assignments, or else records what they may have changed. */
#pragma once

#include "io/network/matlab/variables.h"

/* One statement being run. */
typedef struct {
    Scratch *scratch;
    Variables *variables;
    const Statement *statement;
    bool is_sure;   /* MATLAB would certainly run it */
    bool is_opaque; /* code that is not in view may have set variables that are not listed */
} PathSegment;

/* The statement has an =. Returns whether its value could be worked out. */
bool assignment_run(const PathSegment *step);
/* name = value, where the value may be one that is not known. */
void assignment_set(const PathSegment *step, Name name, Numbers value);
