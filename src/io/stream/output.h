/* The one way that files are written: to a temporary file beside the target, which is renamed over
 * it once complete. A full disk or a kill leaves the old file as it was. */
#pragma once

#include <stdio.h>

#include "core/context.h"

/* Writes the content. Write errors need not be checked; the stream remembers them. */
typedef Status (*ContentWriter)(Context *ctx, FILE *file, const void *content);

/* Follows symbolic links and keeps an existing file's permissions. A device or a pipe is written
 * directly, and so is a name for an open descriptor, such as /dev/stdout, from where that stands.
 */
Status output_write(Context *ctx, const char *path, ContentWriter write, const void *content);
/* For a file that is open already, or that failed to open with -1. Takes over `fd`. With `sync`, it
 * waits for the disk. */
Status output_fill(Context *ctx, int fd, bool sync, ContentWriter write, const void *content);
/* Fails where output_write plainly would, so that no long analysis is in vain. */
Status output_check(Context *ctx, const char *path);
/* Whether the path is a name for standard output, such as /dev/stdout. */
bool output_is_standard(const char *path);
/* Whether output_write would replace a file that exists. */
bool output_replaces(const char *path);
