#include "io/formats.h"

#include <string.h>

#include "io/foreign.h"
#include "io/matrix/exchange/boeing.h"
#include "io/matrix/exchange/matrix_market.h"
#include "io/matrix/mat/mat.h"
#include "io/matrix/mat/mat_write.h"
#include "io/matrix/mat/octave_text.h"
#include "io/matrix/numpy/npz_write.h"
#include "io/matrix/numpy/numpy.h"
#include "io/matrix/tables/table_write.h"
#include "io/matrix/typed/literal.h"
#include "io/matrix/typed/printed_matrix.h"
#include "io/matrix/typed/sensor_list.h"
#include "io/network/common_format.h"
#include "io/network/matpower.h"
#include "io/network/meters.h"
#include "io/network/meters_write.h"
#include "io/network/pandapower/pandapower.h"
#include "io/network/psse/raw.h"
#include "io/network/stream_write.h"
#include "io/signs.h"
#include "io/table/workbook.h"
#include "io/table_kinds.h"
#include "io/workspace/workspace_file.h"

static const char CGMES_ADVICE[] =
    "this is a CGMES (CIM) model, which is not read; convert it with pandapower's from_cim and "
    "to_json, or export it as PSS/E .raw or a MATPOWER case, as PowSyBl can";

/* Those with the surest signs come first. */
const Format FORMATS[] = {
    {"workspace", "", "this is a workspace; open it with 'workspace load'", TEXT,
     workspace_file_detect, .kind = KIND_WORKSPACE},
    {"picture", "", "this is a picture or a web page, which cannot be read back", TEXT,
     picture_detect, .kind = KIND_PICTURE},
    {"mtx", "mtx|mm", "Matrix Market", TEXT, matrix_market_detect, matrix_market_read,
     matrix_market_write, .kind = KIND_MATRIX, .holds_everything = true},
    {"octave", "", "the text that Octave saves", TEXT, octave_text_detect, octave_text_read,
     .kind = KIND_MATRIX, .has_variables = true},
    {"psse", "raw", "PSS/E raw data, versions 29 to 36", TEXT, psse_detect, psse_read,
     .kind = KIND_NETWORK},
    {"cdf", "cdf", "the IEEE common data format", TEXT, common_format_detect, common_format_read,
     .kind = KIND_NETWORK},
    {"pandapower", "", "a pandapower network as JSON, with its measurements", TEXT,
     pandapower_detect, pandapower_read, .kind = KIND_NETWORK},
    {"cgmes", "", CGMES_ADVICE, TEXT, cgmes_detect, .kind = KIND_NETWORK},
    {"cgmes-archive", "", CGMES_ADVICE, ARCHIVE, cgmes_archive_detect},
    {"power-grid-model", "",
     "this is power-grid-model's JSON, which is not read; export the network from the tool that "
     "it came from, or convert it, as pandapower JSON, PSS/E .raw or a MATPOWER case",
     TEXT, power_grid_model_detect, .kind = KIND_NETWORK},
    {"rawx", "", "this is PSS/E's RAWX, which is not read; save the case there as .raw", TEXT,
     rawx_detect, .kind = KIND_NETWORK},
    {"xls", "xls",
     "this is an Excel .xls workbook, or an Office file with a password; save the spreadsheet as "
     ".xlsx without one, or as CSV",
     BINARY, xls_detect},
    {"ods", "ods", "this is an OpenDocument .ods spreadsheet; save it as .xlsx or as CSV", ARCHIVE,
     ods_detect},
    {"hdf5", "",
     "this is plain HDF5, and not a MATLAB file; read the matrix with h5py, and save it with "
     "numpy.save or scipy.io.mmwrite",
     BINARY, hdf5_detect},
    {"rb", "rb|hb|rua|rra|rsa", "Rutherford-Boeing and Harwell-Boeing", TEXT, boeing_detect,
     boeing_read, .kind = KIND_MATRIX},
    {"matpower", "m", "a MATPOWER case", TEXT, matpower_detect, matpower_read,
     .kind = KIND_NETWORK},
    {"meters", "meters", "this is a meter file; use 'load CASE --meters FILE'", TEXT,
     meter_file_detect, .write = meter_file_write, .kind = KIND_METERS},
    {"printed", "", "a sparse matrix as SciPy, MATLAB, Octave or R prints it", TEXT, printed_detect,
     printed_read, .kind = KIND_MATRIX},
    {"pasted", "", "a matrix as MATLAB or NumPy shows it, as in [1 0; 0 1]", TEXT, literal_detect,
     literal_read, .kind = KIND_MATRIX, .is_loose = true},
    {"sensors", "sensors|txt", "a line for each sensor, as in FT-101: level, flow", TEXT,
     sensor_list_detect, sensor_list_read, sensor_list_write, .kind = KIND_MATRIX,
     .is_loose = true},
    {"csv|table", "csv", "a table of numbers or marks, with any delimiter", TEXT, delimited_detect,
     delimited_read, table_write, .kind = KIND_MATRIX, .is_loose = true},
    {"tsv", "tsv", "read as any other table", TEXT, .read = delimited_read, .kind = KIND_MATRIX,
     .is_loose = true},
    {"triplets", "triplets", "a row, a column and perhaps a value on each line", TEXT,
     .read = delimited_read, .kind = KIND_MATRIX, .is_loose = true},
    {"pairs", "", "a sensor, a state and perhaps a value on each line, by name", TEXT,
     .read = delimited_read, .kind = KIND_MATRIX, .is_loose = true},
    {"bits", "", "rows without delimiters, as in 101 or x.x", TEXT, .read = delimited_read,
     .kind = KIND_MATRIX, .is_loose = true},
    {"streams", "streams", "a flowsheet: a stream, where from and where to on each line", TEXT,
     .read = delimited_read, .write = stream_list_write, .kind = KIND_STREAMS, .is_loose = true},
    {"xlsx", "xlsx|xlsm", "a workbook, with any kind of table in a sheet", ARCHIVE, workbook_detect,
     workbook_read},
    {"npy", "npy", "a NumPy array", BINARY, npy_detect, npy_read, .kind = KIND_MATRIX},
    {"npz", "npz", "NumPy arrays, or a SciPy sparse matrix", ARCHIVE, npz_detect, npz_read,
     npz_write, .kind = KIND_MATRIX, .holds_arrays = true},
    {"mat", "mat", "a MATLAB file, with a matrix or a MATPOWER case", BINARY, mat_detect, mat_read,
     mat_write, .kind = KIND_MATRIX, .holds_arrays = true},
    {"octave-binary", "", "this is Octave's own binary format; save it there with -v7 or -text",
     BINARY, octave_binary_detect},
    {"spreadsheet", "xls|ods", "this is a spreadsheet's own format; save the sheet as CSV", ARCHIVE,
     spreadsheet_detect},
    {"json", "json", "only results are written as JSON", TEXT, json_results_detect,
     .kind = KIND_RESULTS},
    {"packed", "gz|bz2|xz|zst|zip|tar|tgz", "unpacked before its content is looked at", BINARY},
    {NULL},
};

const Format *format_named(const char *name) {
    for (const Format *format = FORMATS; format->names; format++)
        if (choice_index(format->names, name) >= 0)
            return format;
    return NULL;
}

const Format *format_with_ending(const char *ending) {
    for (const Format *format = FORMATS; *ending && format->names; format++)
        if (choice_index(format->endings, ending) >= 0)
            return format;
    return NULL;
}

const Format *format_detect(const Input *input, Medium medium) {
    const Format *best = NULL;
    Likeness highest = UNLIKE;
    for (const Format *format = FORMATS; format->names && highest < CERTAIN; format++) {
        Likeness likeness =
            format->medium == medium && format->detect ? format->detect(input) : UNLIKE;
        if (likeness > highest) {
            best = format;
            highest = likeness;
        }
    }
    return best;
}

static const char *list_names(bool written, char choices[CHOICES_SIZE]) {
    *choices = '\0';
    for (const Format *format = FORMATS; format->names; format++) {
        size_t used = strlen(choices);
        if (written ? format->write != NULL : format->read != NULL)
            snprintf(choices + used, CHOICES_SIZE - used, "%s%s", used ? "|" : "", format->names);
    }
    return choices;
}

const char *formats_read(char choices[CHOICES_SIZE]) {
    return list_names(false, choices);
}

const char *formats_written(char choices[CHOICES_SIZE]) {
    return list_names(true, choices);
}
