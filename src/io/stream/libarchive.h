/* The symbols that we use of libarchive, which is loaded on demand. */
#pragma once

#include <archive.h>
#include <archive_entry.h>

#include "core/library.h"

// clang-format off
#define LIBARCHIVE_SYMBOLS(X) \
    X(archive_entry_filetype) \
    X(archive_entry_pathname) \
    X(archive_error_string) \
    X(archive_filter_count) \
    X(archive_read_data) \
    X(archive_read_free) \
    X(archive_read_new) \
    X(archive_read_next_header) \
    X(archive_read_open_memory) \
    X(archive_read_support_filter_bzip2) \
    X(archive_read_support_filter_xz) \
    X(archive_read_support_filter_zstd) \
    X(archive_read_support_format_raw) \
    X(archive_read_support_format_tar) \
    X(archive_read_support_format_zip)
// clang-format on

typedef struct {
    LIBARCHIVE_SYMBOLS(LIBRARY_POINTER)
} Libarchive;

/* Valid in a thread once libarchive_load has succeeded there. */
extern _Thread_local Libarchive libarchive;
Status libarchive_load(Context *ctx);
