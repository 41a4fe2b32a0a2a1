#include <string.h>
#include <unistd.h>

#include "commands/shared/builtin.h"
#include "commands/shared/meter_options.h"
#include "dispatch/call.h"
#include "io/formats.h"
#include "io/load_system.h"

static Decision decision(const Call *call, const char *option) {
    return !arg_given(call, option) ? UNDECIDED : arg_choice(call, option) == 0 ? YES : NO;
}

static char character(const Call *call, const char *option, const char *characters) {
    return (char)(arg_given(call, option) ? characters[arg_choice(call, option)] : '\0');
}

static ReadOptions read_options(const Call *call) {
    return (ReadOptions){.format = arg_text(call, "--format"),
                         .variable = arg_text(call, "--variable"),
                         .member = arg_text(call, "--member"),
                         .encoding = arg_text(call, "--encoding"),
                         .sheet = arg_text(call, "--sheet"),
                         .ignore = arg_text(call, "--ignore"),
                         .dynamics = arg_text(call, "--dynamics"),
                         .time = arg_given(call, "--sampled")      ? SAMPLED_TIME
                                 : arg_given(call, "--continuous") ? CONTINUOUS_TIME
                                                                   : EITHER_TIME,
                         .outside = arg_text(call, "--outside"),
                         .transpose = arg_given(call, "--transpose"),
                         .keep_zeros = arg_given(call, "--keep-zeros"),
                         .zero_below = arg_real(call, "--zero-below", 0),
                         .header = decision(call, "--header"),
                         .labels = decision(call, "--labels"),
                         .from_zero = decision(call, "--base"),
                         .implied_point = decision(call, "--implied-point"),
                         .delimiter = character(call, "--delimiter", ",;\t |"),
                         .decimal = character(call, "--decimal", ".,"),
                         .meters = meter_options(call)};
}

static Status run_load(Call *call) {
    const char *path = arg_text(call, "FILE");
    ReadOptions options = read_options(call);
    const char *sigmas = arg_text(call, "--sigmas");
    bool names_file = sigmas && (input_supplied(call->ctx, sigmas) || access(sigmas, F_OK) == 0);
    *(names_file ? &options.sigmas : &options.sigma_column) = sigmas;
    AUTO(pattern_drop) Pattern *p = NULL;
    if (arg_given(call, "--sampled") && arg_given(call, "--continuous"))
        return FAIL(call->ctx, "give --continuous or --sampled, not both");
    TRY(session_check_input(call->session, path));
    TRY(session_check_input(call->session, options.meters.source));
    if (session_find_command(call->session, path) && access(path, F_OK) != 0)
        return FAIL(call->ctx, "%s is a command and no file; on the command line it goes after -c",
                    path);
    TRY(load_system(call->ctx, path, &options, &p));
    char stem[STEM_SIZE];
    bool piped = strcmp(path, "-") == 0, usable = *path_stem(path, stem) && utf8_valid(stem);
    call_make(call, TAKE(p), piped ? "stdin" : usable ? stem : "matrix");
    call->made_is_saved = !piped;
    return SPC_OK;
}

static void put_formats(Record *record) {
    Record *table = put_table(record, "formats", (const char *[]){"usage", "help", NULL});
    for (const Format *format = FORMATS; format->names; format++)
        if (format->read)
            TABLE_ROW(table, STATIC_TEXT(format->names), STATIC_TEXT(format->about));
}

const Command LOAD_COMMAND = {
    .name = "load",
    .group = "Start here",
    .summary = "Read a matrix, a table or workbook, a sensor list, a stream list or a grid",
    .details = "The format is told from the content, also through compression and archives, and a "
               "note says how the file was read. Where it is ambiguous, the error names the option "
               "that settles it. See spcospark-formats(5) and spcospark-networks(5).",
    .example = "load case118.m --meters meters.csv",
    .parameters = PARAMETERS(
        {"FILE", ARG_PATH, .help = "the file, or - for standard input", .required = true},
        AS_PARAMETER("NAME", "the pattern's name; the file's stem by default"),
        {"--format", ARG_CHOICE, .help = "do not tell it from the content",
         .list_choices = formats_read},
        {"--transpose", ARG_FLAG, .help = "the file's columns are the sensors"},
        {"--keep-zeros", ARG_FLAG, .help = "count stored zeros as entries"},
        {"--zero-below", ARG_REAL, "X", "take smaller values as round-off, and so as 0",
         .high = 1e300},
        {"--variable", ARG_TEXT, "V", .help = "which matrix of a MATLAB, Octave or .npz file"},
        {"--member", ARG_TEXT, "FILE", .help = "which file of an archive"}, METER_PARAMETERS,
        {"--sigmas", ARG_PATH, "FILE|COLUMN", .help = "the size of each sensor's noise",
         .table_heading = "sigma"},
        {"--dynamics", ARG_PATH, "A", .help = "the file or variable with the A of x' = Ax, y = Cx"},
        {"--continuous", ARG_FLAG, .help = "A gives the rate of change"},
        {"--sampled", ARG_FLAG, .help = "A gives the next state"},
        {"--header", ARG_CHOICE, "yes|no", .help = "a table's first row names the states"},
        {"--labels", ARG_CHOICE, "yes|no", .help = "its first column names the sensors"},
        {"--ignore", ARG_TEXT, "COLUMNS",
         .help = "leave out these of its columns, by heading or number, with commas between"},
        {"--outside", ARG_TEXT, "UNITS",
         .help = "in a stream list: only these, or none, and empty cells stand for the outside"},
        {"--delimiter", ARG_CHOICE, "comma|semicolon|tab|space|bar", .help = "between its cells"},
        {"--decimal", ARG_CHOICE, "point|comma", .help = "in its numbers"},
        {"--base", ARG_CHOICE, "0|1", .help = "where triplets count from"},
        {"--implied-point", ARG_CHOICE, "yes|no",
         .help = "Fortran's, in a Rutherford-Boeing value without a point"},
        {"--encoding", ARG_TEXT, "NAME",
         .help = "of text that is not Unicode; Windows-1252 by default"}),
    .run = run_load,
    .describe = describe_size,
    .more_help = put_formats,
    .silent_in_csv = true,
};
