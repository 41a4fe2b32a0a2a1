#include "io/matrix/mat/hdf5_objects.h"

#ifdef HAVE_MATIO

#include <stdio.h>
#include <string.h>

enum { READ_ONLY = 0 }; /* H5F_ACC_RDONLY, which as a macro calls the library directly */

static const char *const PART_NAMES[] = {"real", "imag"};

void hdf5_close(hid_t *id) {
    if (*id >= 0)
        libhdf5.H5Idec_ref(*id);
    *id = H5I_INVALID_HID;
}

Status hdf5_damaged(Context *ctx) {
    return FAIL(ctx, "the MATLAB file is damaged or cut short");
}

Status hdf5_open_file(Context *ctx, const Input *input, hid_t *file) {
    if (libhdf5.H5open() < 0)
        return FAIL(ctx, "the HDF5 library cannot start");
    libhdf5.H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    libhdf5.H5PLset_loading_state(
        0); /* a file may name a filter, which would be loaded as a plugin */
    AUTO(hdf5_close) hid_t access = libhdf5.H5Pcreate(*libhdf5.H5P_CLS_FILE_ACCESS_ID_g);
    if (libhdf5.H5Pset_fapl_core(access, 1, false) < 0 ||
        libhdf5.H5Pset_file_image(access, input->data, input->size) < 0)
        return OUT_OF_MEMORY(ctx);
    /* HDF5 wants a name for the image, and one that no file has. */
    *file = libhdf5.H5Fopen("/dev/null/image", READ_ONLY, access);
    return *file >= 0 ? SPC_OK : hdf5_damaged(ctx);
}

static Status check_storage(Context *ctx, hid_t dataset, const char *name) {
    AUTO(hdf5_close) hid_t creation = libhdf5.H5Dget_create_plist(dataset);
    if (creation < 0)
        return hdf5_damaged(ctx);
    if (libhdf5.H5Pget_layout(creation) == H5D_VIRTUAL ||
        libhdf5.H5Pget_external_count(creation) != 0)
        return FAIL(ctx, "'%.63s' keeps its data in another file, which is never read", name);
    return SPC_OK;
}

Status hdf5_open_child(Context *ctx, hid_t group, const char *name, hid_t *child) {
    H5L_info_t link;
    /* With a slash the name would be a path, whose steps are not checked. */
    if (strchr(name, '/') || libhdf5.H5Lget_info(group, name, &link, H5P_DEFAULT) < 0)
        return hdf5_damaged(ctx);
    if (link.type != H5L_TYPE_HARD)
        return FAIL(ctx, "'%.63s' is a link, which may lead to another file and is never followed",
                    name);
    *child = libhdf5.H5Oopen(group, name, H5P_DEFAULT);
    if (*child < 0)
        return hdf5_damaged(ctx);
    return libhdf5.H5Iget_type(*child) == H5I_DATASET ? check_storage(ctx, *child, name) : SPC_OK;
}

/* Leaves *attribute negative where there is none. */
static Status open_attribute(Context *ctx, hid_t object, const char *name, hid_t *attribute) {
    if (libhdf5.H5Aexists(object, name) == 0)
        return SPC_OK;
    *attribute = libhdf5.H5Aopen(object, name, H5P_DEFAULT);
    AUTO(hdf5_close) hid_t space = libhdf5.H5Aget_space(*attribute);
    return libhdf5.H5Sget_simple_extent_npoints(space) == 1 ? SPC_OK : hdf5_damaged(ctx);
}

Status hdf5_text_attribute(Context *ctx, hid_t object, const char *name,
                           char text[HDF5_TEXT_SIZE]) {
    AUTO(hdf5_close) hid_t attribute = H5I_INVALID_HID;
    memset(text, 0, HDF5_TEXT_SIZE);
    TRY(open_attribute(ctx, object, name, &attribute));
    if (attribute < 0)
        return SPC_OK;
    AUTO(hdf5_close) hid_t stored = libhdf5.H5Aget_type(attribute);
    AUTO(hdf5_close) hid_t type = libhdf5.H5Tcopy(stored);
    if (libhdf5.H5Tget_class(type) != H5T_STRING)
        return hdf5_damaged(ctx);
    if (libhdf5.H5Tis_variable_str(type) <= 0) {
        bool is_read = libhdf5.H5Tset_size(type, HDF5_TEXT_SIZE - 1) >= 0 &&
                       libhdf5.H5Tset_strpad(type, H5T_STR_NULLPAD) >= 0 &&
                       libhdf5.H5Aread(attribute, type, text) >= 0;
        return is_read ? SPC_OK : hdf5_damaged(ctx);
    }
    char *held = NULL;
    if (libhdf5.H5Aread(attribute, type, &held) < 0)
        return hdf5_damaged(ctx);
    snprintf(text, HDF5_TEXT_SIZE, "%s", held ? held : "");
    libhdf5.H5free_memory(held);
    return SPC_OK;
}

Status hdf5_count_attribute(Context *ctx, hid_t object, const char *name, uint64_t *count) {
    AUTO(hdf5_close) hid_t attribute = H5I_INVALID_HID;
    *count = 0;
    TRY(open_attribute(ctx, object, name, &attribute));
    return attribute < 0 || libhdf5.H5Aread(attribute, *libhdf5.H5T_NATIVE_UINT64_g, count) >= 0
               ? SPC_OK
               : hdf5_damaged(ctx);
}

/* The type of a number, or of the real part of a complex one. */
static hid_t open_part_type(hid_t type, bool *is_complex) {
    *is_complex = libhdf5.H5Tget_class(type) == H5T_COMPOUND &&
                  libhdf5.H5Tget_nmembers(type) == 2 &&
                  libhdf5.H5Tget_member_index(type, PART_NAMES[0]) >= 0 &&
                  libhdf5.H5Tget_member_index(type, PART_NAMES[1]) >= 0;
    return *is_complex ? libhdf5.H5Tget_member_type(type, 0) : libhdf5.H5Tcopy(type);
}

Status hdf5_describe(Context *ctx, hid_t dataset, Hdf5Array *a) {
    AUTO(hdf5_close) hid_t type = libhdf5.H5Dget_type(dataset);
    AUTO(hdf5_close) hid_t space = libhdf5.H5Dget_space(dataset);
    AUTO(hdf5_close) hid_t creation = libhdf5.H5Dget_create_plist(dataset);
    int rank = libhdf5.H5Sget_simple_extent_ndims(space);
    if (type < 0 || rank < 0 || creation < 0)
        return hdf5_damaged(ctx);
    *a = (Hdf5Array){dataset, HDF5_OTHER};
    if (rank > 2 || libhdf5.H5Sget_simple_extent_type(space) == H5S_NULL)
        return SPC_OK;
    hsize_t shape[2] = {1, 1}, most[2] = {1, 1}, chunk[2] = {1, 1};
    if (libhdf5.H5Sget_simple_extent_dims(space, shape, most) < 0 || shape[0] > most[0] ||
        shape[1] > most[1] ||
        (libhdf5.H5Pget_layout(creation) == H5D_CHUNKED &&
         libhdf5.H5Pget_chunk(creation, 2, chunk) < 0))
        return hdf5_damaged(ctx);
    AUTO(hdf5_close) hid_t part = open_part_type(type, &a->is_complex);
    if (libhdf5.H5Tget_class(part) == H5T_FLOAT)
        a->kind = HDF5_FLOAT;
    else if (libhdf5.H5Tget_class(part) == H5T_INTEGER)
        a->kind = libhdf5.H5Tget_sign(part) == H5T_SGN_NONE ? HDF5_UNSIGNED : HDF5_SIGNED;
    a->is_single = a->kind == HDF5_FLOAT && libhdf5.H5Tget_size(part) < sizeof(double);
    a->item_size = libhdf5.H5Tget_size(type);
    a->lines = shape[0];
    a->length = shape[1];
    a->chunk_lines = MAX(chunk[0], 1);
    return SPC_OK;
}

Status hdf5_check_size(Context *ctx, const Hdf5Array *a, Reading *reading) {
    double bytes = (double)a->lines * (double)a->length * (double)a->item_size;
    if (a->kind == HDF5_OTHER || a->item_size == 0)
        return hdf5_damaged(ctx);
    if (bytes > (double)reading->allowance)
        return FAIL(ctx, "it unpacks past the unpacking limit, 256 MB or 100 times its size; if "
                         "that is right, save the matrix as a sparse one");
    if (bytes > 0 && libhdf5.H5Dget_storage_size(a->id) == 0)
        return FAIL(ctx, "the MATLAB file promises %.0f bytes of a matrix, and holds none", bytes);
    reading->allowance -= (size_t)bytes;
    return SPC_OK;
}

/* Integers are read as such, so that none is rounded unseen. */
static hid_t open_memory_type(const Hdf5Array *a, int part) {
    hid_t number = a->kind == HDF5_FLOAT    ? *libhdf5.H5T_NATIVE_DOUBLE_g
                   : a->kind == HDF5_SIGNED ? *libhdf5.H5T_NATIVE_INT64_g
                                            : *libhdf5.H5T_NATIVE_UINT64_g;
    if (!a->is_complex)
        return libhdf5.H5Tcopy(number);
    hid_t compound = libhdf5.H5Tcreate(H5T_COMPOUND, sizeof(double));
    libhdf5.H5Tinsert(compound, PART_NAMES[part], 0, number);
    return compound;
}

static void convert_integers(Hdf5Kind kind, double *items, size_t count, UnheldInteger *unheld) {
    for (size_t k = 0; kind != HDF5_FLOAT && k < count; k++) {
        uint64_t bits;
        memcpy(&bits, &items[k], sizeof bits);
        items[k] = kind == HDF5_SIGNED ? unheld_check_signed(unheld, (int64_t)bits)
                                       : unheld_check_unsigned(unheld, bits);
    }
}

Status hdf5_read_lines(Context *ctx, const Hdf5Array *a, uint64_t first, uint64_t count,
                       UnheldInteger *unheld, Hdf5Numbers *numbers) {
    hsize_t start[2] = {first, 0}, extent[2] = {count, a->length};
    size_t items = (size_t)(count * a->length);
    AUTO(hdf5_close) hid_t in_file = libhdf5.H5Dget_space(a->id);
    int rank = libhdf5.H5Sget_simple_extent_ndims(in_file);
    AUTO(hdf5_close) hid_t in_memory = libhdf5.H5Screate_simple(MAX(rank, 1), extent, NULL);
    if (items > 0 && rank > 0 &&
        libhdf5.H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start, NULL, extent, NULL) < 0)
        return hdf5_damaged(ctx);
    for (int part = 0; part <= a->is_complex; part++) {
        AUTO(hdf5_close) hid_t type = open_memory_type(a, part);
        numbers->part[part] = mem_zeroed(items, sizeof(double));
        if (!numbers->part[part])
            return OUT_OF_MEMORY(ctx);
        if (items > 0 &&
            libhdf5.H5Dread(a->id, type, in_memory, in_file, H5P_DEFAULT, numbers->part[part]) < 0)
            return hdf5_damaged(ctx);
        convert_integers(a->kind, numbers->part[part], items, unheld);
    }
    return SPC_OK;
}

void hdf5_numbers_free(Hdf5Numbers *numbers) {
    free(numbers->part[0]);
    free(numbers->part[1]);
}

#endif
