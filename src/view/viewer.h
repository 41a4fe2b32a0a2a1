/* The full-screen view. */
#pragma once

#include "picture/picture.h"
#include "session/session.h"

/* Runs until the user leaves, and says whether the changes are to be kept. */
Status viewer_run(Session *session, Picture *picture, Target focus, bool *keep);
