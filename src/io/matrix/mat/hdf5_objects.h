/* Groups, attributes and arrays of an HDF5 file in memory. Nothing here leads to another file. */
#pragma once

#include "config.h"
#include "io/matrix/mat/libhdf5.h"
#include "io/reading.h"

#ifdef HAVE_MATIO

enum { HDF5_TEXT_SIZE = 64 };

/* Releases an identifier of any kind; a negative one stands for none. */
void hdf5_close(hid_t *id);
Status hdf5_damaged(Context *ctx);

/* Comes first, after libhdf5_load. */
Status hdf5_open_file(Context *ctx, const Input *input, hid_t *file);
/* Refuses links, and arrays whose data is kept elsewhere. */
Status hdf5_open_child(Context *ctx, hid_t group, const char *name, hid_t *child);

/* These leave "" or 0 where the object has no such attribute. */
Status hdf5_text_attribute(Context *ctx, hid_t object, const char *name, char text[HDF5_TEXT_SIZE]);
Status hdf5_count_attribute(Context *ctx, hid_t object, const char *name, uint64_t *count);

typedef enum { HDF5_OTHER, HDF5_FLOAT, HDF5_SIGNED, HDF5_UNSIGNED } Hdf5Kind;

/* A dataset as `lines` runs of `length` items. One that is not a plain array of numbers in at most
 * two dimensions is of the kind HDF5_OTHER. */
typedef struct {
    hid_t id; /* not owned */
    Hdf5Kind kind;
    bool is_complex, is_single;
    uint64_t lines, length;
    uint64_t chunk_lines; /* how many are compressed together; at least 1 */
    size_t item_size;
} Hdf5Array;

Status hdf5_describe(Context *ctx, hid_t dataset, Hdf5Array *array);
/* Charges the whole array to the reading's allowance. */
Status hdf5_check_size(Context *ctx, const Hdf5Array *array, Reading *reading);

typedef struct {
    double *part[2]; /* real, and imaginary or NULL */
} Hdf5Numbers;

/* Reads some lines of an array that has passed hdf5_check_size. */
Status hdf5_read_lines(Context *ctx, const Hdf5Array *array, uint64_t first, uint64_t count,
                       UnheldInteger *unheld, Hdf5Numbers *numbers);
void hdf5_numbers_free(Hdf5Numbers *numbers);

#endif
