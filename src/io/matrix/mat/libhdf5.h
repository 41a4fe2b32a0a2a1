/* The symbols that we use of HDF5, which is loaded on demand.
 * Those that end in _g are variables, which H5open sets. */
#pragma once

#include "config.h"
#include "core/library.h"

#ifdef HAVE_MATIO

#include <hdf5.h>

// clang-format off
#define LIBHDF5_SYMBOLS(X) \
    X(H5Aexists) \
    X(H5Aget_space) \
    X(H5Aget_type) \
    X(H5Aopen) \
    X(H5Aread) \
    X(H5Dget_create_plist) \
    X(H5Dget_space) \
    X(H5Dget_storage_size) \
    X(H5Dget_type) \
    X(H5Dread) \
    X(H5Eset_auto2) \
    X(H5Fopen) \
    X(H5Idec_ref) \
    X(H5Iget_type) \
    X(H5Iinc_ref) \
    X(H5Lexists) \
    X(H5Lget_info) \
    X(H5Literate) \
    X(H5Oopen) \
    X(H5PLset_loading_state) \
    X(H5P_CLS_FILE_ACCESS_ID_g) \
    X(H5Pcreate) \
    X(H5Pget_chunk) \
    X(H5Pget_external_count) \
    X(H5Pget_layout) \
    X(H5Pset_fapl_core) \
    X(H5Pset_file_image) \
    X(H5Screate_simple) \
    X(H5Sget_simple_extent_dims) \
    X(H5Sget_simple_extent_ndims) \
    X(H5Sget_simple_extent_npoints) \
    X(H5Sget_simple_extent_type) \
    X(H5Sselect_hyperslab) \
    X(H5T_NATIVE_DOUBLE_g) \
    X(H5T_NATIVE_INT64_g) \
    X(H5T_NATIVE_UINT64_g) \
    X(H5Tcopy) \
    X(H5Tcreate) \
    X(H5Tget_class) \
    X(H5Tget_member_index) \
    X(H5Tget_member_type) \
    X(H5Tget_nmembers) \
    X(H5Tget_sign) \
    X(H5Tget_size) \
    X(H5Tinsert) \
    X(H5Tis_variable_str) \
    X(H5Tset_size) \
    X(H5Tset_strpad) \
    X(H5free_memory) \
    X(H5open)
// clang-format on

typedef struct {
    LIBHDF5_SYMBOLS(LIBRARY_POINTER)
} Libhdf5;

/* Valid in a thread once libhdf5_load has succeeded there. */
extern _Thread_local Libhdf5 libhdf5;
Status libhdf5_load(Context *ctx);

#endif
