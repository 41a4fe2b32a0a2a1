#include "io/matrix/typed/printed_matrix.h"

#include "io/matrix/typed/printed_line.h"
#include "io/stream/scan.h"

enum { MOST_HEADING_LINES = 20 };

typedef struct {
    Context *ctx;
    const Input *input;
    PrintedHeading heading;
    const char *body;
    /* Found by a first pass over the entries. */
    int64_t count, least, most[2], zeros;
    ValueField field;
    int style_base;
} Printout;

/* Empty lines, comments, and the prompts of a pasted session. */
static bool is_filler(const char *line) {
    line = skip_blanks(line);
    return at_line_end(line) || strchr("#%>", *line);
}

/* Gives the first entry, or NULL if none follows the heading. */
static const char *find_body(const Input *input, PrintedHeading *heading) {
    const char *at = input->data;
    *heading = PRINTED_NO_HEADING;
    for (int lines = 0; *at && lines < MOST_HEADING_LINES; at = next_line(at)) {
        if (printed_scan_entry(at, heading, &(PrintedEntry){0}))
            return at;
        /* An entry that cannot be read must not pass for a heading. */
        if (printed_has_place(at)) {
            bool has_next = printed_scan_entry(next_line(at), heading, &(PrintedEntry){0});
            return heading->base != NONE || has_next ? at : NULL;
        }
        printed_scan_heading(at, heading);
        lines += !at_line_end(skip_blanks(at));
    }
    return NULL;
}

Likeness printed_detect(const Input *input) {
    PrintedHeading heading;
    return likely_if(find_body(input, &heading) ||
                     (heading.base != NONE && heading.size[ROWS] != NONE));
}

static Status explain_line(const Printout *p, const char *line) {
    if (*skip_blanks(line) == ':' || strncmp(skip_blanks(line), "...", 3) == 0 ||
        strncmp(skip_blanks(line), "\xE2\x8B\xAE", 3) == 0)
        return FAIL_AT(p->ctx, p->input, line,
                       "entries were left out here when the matrix was printed; save it as a file, "
                       "as with scipy.sparse.save_npz or scipy.io.mmwrite");
    return FAIL_AT(p->ctx, p->input, line,
                   "expected a place and a finite value, as in '(3, 2) 0.5'%s",
                   printed_has_place(line) ? "" : "; a file can hold only one printed matrix");
}

static Status survey(Printout *p) {
    for (const char *at = p->body; *at; at = next_line(at)) {
        PrintedEntry e;
        if (is_filler(at))
            continue;
        if (!printed_scan_entry(at, &p->heading, &e))
            return explain_line(p, at);
        if (p->count == 0)
            p->style_base = e.base;
        p->count++;
        p->field = MAX(p->field, e.field);
        p->zeros += e.field != VALUES_NONE && e.value == 0 && e.imaginary == 0;
        for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
            p->least = MIN(p->least, e.at[axis]);
            p->most[axis] = MAX(p->most[axis], e.at[axis]);
        }
        TRY(context_poll(p->ctx));
    }
    const PrintedHeading *h = &p->heading;
    if (h->count != NONE && (p->count > h->count || (p->count < h->count && !h->may_count_zeros)))
        return FAIL_AT_LINE(p->ctx, p->input, 1,
                            "the heading promises %lld entries, but %lld are printed",
                            (long long)h->count, (long long)p->count);
    return SPC_OK;
}

static Status find_base(const Printout *p, Decision from_zero, int *base) {
    if (from_zero != UNDECIDED)
        *base = from_zero == YES ? 0 : 1;
    else if (p->heading.base != NONE)
        *base = p->heading.base;
    else
        *base = p->least == 0 ? 0 : p->style_base;
    if (*base != NONE)
        return SPC_OK;
    return FAIL_AT(
        p->ctx, p->input, p->body,
        "these places could count from 0, as in SciPy, or from 1; say --base 0 or --base 1");
}

static Status read_entries(const Printout *p, int base, Reading *reading) {
    for (const char *at = p->body; *at; at = next_line(at)) {
        PrintedEntry e;
        if (!printed_scan_entry(at, &p->heading, &e) || (e.field == VALUES_NONE && e.value == 0))
            continue;
        if (!*reading->unheld.digits)
            reading->unheld = e.unheld;
        Status status = reading_add(p->ctx, reading, e.at[ROWS] - base, e.at[COLUMNS] - base,
                                    e.value, e.imaginary);
        if (status != SPC_OK)
            return input_blame(p->ctx, status, p->input, input_line_at(p->input, at));
    }
    return triplets_mirror(p->ctx, &reading->triplets, p->heading.symmetry);
}

Status printed_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    Printout p = {ctx, input, .least = INT64_MAX};
    p.body = find_body(input, &p.heading);
    if (!p.body)
        return FAIL_AT_LINE(ctx, input, 1, "no entries such as '(3, 2) 0.5' are printed here");
    int base;
    TRY(survey(&p));
    TRY(find_base(&p, options->from_zero, &base));
    bool sized = p.heading.size[ROWS] != NONE;
    int64_t m = sized ? p.heading.size[ROWS] : p.most[ROWS] + 1 - base;
    int64_t n = sized ? p.heading.size[COLUMNS] : p.most[COLUMNS] + 1 - base;
    if (p.heading.symmetry != GENERAL && m != n)
        return FAIL_AT_LINE(ctx, input, 1, "a matrix with a symmetry must be square");
    TRY(input_blame(ctx, reading_set_size(ctx, reading, m, n, p.field), input, 1));
    TRY(read_entries(&p, base, reading));
    /* MATLAB and Octave store no zeros. */
    if (p.zeros > 0 && base == 1 && !p.heading.has_numbered_lines && !options->keep_zeros)
        context_warn(ctx,
                     "%s: some entries are printed as zero, perhaps for lack of digits; "
                     "--keep-zeros keeps them",
                     input->name);
    reading_describe(reading, "a printed sparse matrix counted from %d, sized by %s", base,
                     sized ? "its heading" : "the largest indices");
    return SPC_OK;
}
