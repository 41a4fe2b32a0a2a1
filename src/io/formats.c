#include "io/formats.h"

#include "core/text.h"
#include "io/boeing.h"
#include "io/dialect.h"
#include "io/mat.h"
#include "io/matpower.h"
#include "io/matrix_market.h"
#include "io/meters.h"
#include "io/numpy.h"
#include "io/sensor_list.h"
#include "io/table.h"

static bool any_text(const Input *input) {
    (void)input;
    return true;
}

/* In the order of detection: those with the surest signs come first. */
static const Format FORMATS[] = {
    {"npy|npz", "npy|npz", false, false, npy_detect, npy_read},
    {"mat", "mat", false, false, mat_detect, mat_read},
    {"mtx", "mtx|mm", true, true, matrix_market_detect, matrix_market_read, matrix_market_write},
    {"rb", "rb|hb|rua|rra|rsa", true, false, boeing_detect, boeing_read},
    {"matpower", "m", true, false, matpower_detect, matpower_read},
    {"meters", "meters", true, false, meter_file_detect, meter_file_refuse, meter_file_write},
    {"sensors", "sensors|txt", true, false, sensor_list_detect, sensor_list_read,
     sensor_list_write},
    {"", "gz|bz2|xz|zst|zip|tar|tgz|xls|xlsx|ods|json|tsv", true, false, any_text,
     table_or_triplets_read},
    {"csv|table|tsv", "csv", true, false, NULL, table_read, csv_write},
    {"triplets", "triplets", true, false, NULL, triplet_list_read},
};

const Format *format_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (choice_index(FORMATS[i].names, name) >= 0)
            return &FORMATS[i];
    return NULL;
}

const Format *format_with_extension(const char *extension) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (choice_index(FORMATS[i].extensions, extension) >= 0)
            return &FORMATS[i];
    return NULL;
}

const Format *format_detect(const Input *input, bool is_text) {
    /* In what we wrote ourselves, a label may hold the signs of any other format. */
    if (is_text && dialect_is_ours(input->data))
        return format_with_extension("tsv");
    if (is_text && sensor_list_is_ours(input->data))
        return format_named("sensors");
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i].is_text == is_text && FORMATS[i].detect && FORMATS[i].detect(input))
            return &FORMATS[i];
    return NULL;
}
