/* The symbols that we use of libarchive, which is loaded on demand. */
#pragma once

#include <archive.h>
#include <archive_entry.h>

#include "core/library.h"

// clang-format off
#define LIBARCHIVE_SYMBOLS(X) \
    X(archive_entry_filetype) \
    X(archive_entry_free) \
    X(archive_entry_new) \
    X(archive_entry_pathname) \
    X(archive_entry_set_mode) \
    X(archive_entry_set_pathname) \
    X(archive_entry_set_size) \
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
    X(archive_read_support_format_zip) \
    X(archive_write_close) \
    X(archive_write_data) \
    X(archive_write_free) \
    X(archive_write_header) \
    X(archive_write_new) \
    X(archive_write_open_FILE) \
    X(archive_write_set_bytes_in_last_block) \
    X(archive_write_set_format_zip)
// clang-format on

typedef struct {
    LIBARCHIVE_SYMBOLS(LIBRARY_POINTER)
} Libarchive;

/* Valid in a thread once libarchive_load has succeeded there. */
extern _Thread_local Libarchive libarchive;
Status libarchive_load(Context *ctx);
