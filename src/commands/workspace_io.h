#pragma once

#include "commands/session.h"

/* Writes every pattern, marks them saved, and releases any recovered files. */
Status workspace_save(Session *session, const char *path);
