#include "io/network/psse/raw.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

#include "core/number.h"
#include "io/network/psse/branches.h"
#include "io/network/psse/injections.h"
#include "io/stream/scan.h"

enum { OLDEST = 29, NEWEST = 36, HEADER_FIELDS = 6, SHUNT_FIELDS = 5 };
enum { COMMENT_SIZE = 200, HEAD_SIZE = 4096 };

typedef enum {
    NEEDED,    /* a file that stops before its end is cut short */
    OMISSIBLE, /* the same, but it may be left out */
    WANTED,    /* a file may stop before it, with a warning */
    OPTIONAL,
} Need;

typedef struct {
    const char *name; /* as the comments between sections give it */
    int first_version, last_version;
    Need need;
    Status (*read)(RawFile *file); /* NULL skips each line */
    const char *caveat;            /* if it is not empty */
} Section;

/* Those after the buses, in their usual order. */
static const Section SECTIONS[] = {
    {"load", 29, 36, NEEDED, raw_read_load},
    {"fixed shunt", 31, 36, OMISSIBLE},
    {"voltage droop control", 36, 36, OMISSIBLE},
    {"generator", 29, 36, NEEDED, raw_read_generator},
    {"switching device rating set", 36, 36, OMISSIBLE},
    {"branch", 29, 36, NEEDED, raw_read_branch},
    {"system switching device", 34, 36, OMISSIBLE, raw_read_switch},
    {"transformer", 29, 36, NEEDED, raw_read_transformer},
    {"area", 29, 36, WANTED},
    {"two-terminal DC", 29, 36, WANTED, raw_read_dc_line},
    {"VSC DC line", 29, 36, WANTED, raw_read_vsc_line},
    {"switched shunt", 29, 30, WANTED},
    {"impedance correction", 29, 36, WANTED,
     .caveat = "impedance correction tables are not applied, so transformers keep their nominal "
               "reactances"},
    {"multi-terminal DC", 29, 36, WANTED, raw_read_dc_network},
    {"multi-section line", 29, 36, WANTED},
    {"zone", 29, 36, WANTED},
    {"inter-area transfer", 29, 36, WANTED},
    {"owner", 29, 36, WANTED},
    {"FACTS", 29, 36, WANTED, raw_read_facts_device},
    {"switched shunt", 31, 36, OPTIONAL},
    {"GNE", 32, 36, OPTIONAL, raw_read_gne_device},
    {"induction machine", 33, 36, OPTIONAL, raw_read_machine},
    {NULL},
};

static const char *find_in_comment(const RawRecord *record, const char *words,
                                   char comment[COMMENT_SIZE]) {
    size_t length = MIN((size_t)(line_end(record->comment) - record->comment), COMMENT_SIZE - 1);
    snprintf(comment, COMMENT_SIZE, "%.*s", (int)length, record->comment);
    return strcasestr(comment, words);
}

/* From the third field, or a comment such as "PSS(tm)E-30.3" or "rawd30". Otherwise 0. */
static int stated_version(const RawRecord *header) {
    char comment[COMMENT_SIZE];
    double version;
    if (raw_is_real(header, 3, &version) && version >= 1 && version < 100)
        return (int)version;
    const char *name = find_in_comment(header, "PSS", comment);
    name = name ? name : strcasestr(comment, "rawd");
    size_t gap = name ? strcspn(name, "0123456789,") : 0;
    if (!name || gap > strlen("PSS(tm)E version ") || strspn(name + gap, "0123456789") != 2)
        return 0;
    return 10 * (name[gap] - '0') + name[gap + 1] - '0';
}

static bool is_header(const RawRecord *record) {
    double value = 0;
    if (record->count > HEADER_FIELDS ||
        (raw_is_real(record, 1, &value) && value != 0 && value != 1))
        return false;
    for (int field = 1; field <= record->count; field++)
        if (raw_is_given(record, field) && !raw_is_real(record, field, &value))
            return false;
    return true;
}

/* A number, a quoted name and a number, or what version 34 puts before the buses. */
static bool begins_data(const RawRecord *record) {
    int64_t number;
    double voltage;
    if (raw_is_integer(record, 1, &number) && record->count > 3)
        return record->fields[1].quote && raw_is_real(record, 3, &voltage);
    return strncmp(record->fields[0].text, "GENERAL,", strlen("GENERAL,")) == 0 &&
           strncmp(skip_blanks(record->fields[0].text + strlen("GENERAL,")), "THRSHZ", 6) == 0;
}

/* Two lines of any text, which may be empty. Says how many there were, as editors drop some. */
static int skip_titles(RawCursor *cursor) {
    for (int titles = 0; titles < 2; titles++) {
        RawCursor ahead = *cursor;
        RawRecord record;
        if (raw_next(&ahead, &record) && ahead.line == cursor->line + 1 && begins_data(&record))
            return titles;
        raw_skip_line(cursor);
    }
    return 2;
}

/* Before version 29 a bus line has its type second, and its name tenth. */
static bool is_early_bus(const RawRecord *record) {
    int64_t number;
    return raw_is_integer(record, 1, &number) && raw_is_integer(record, 2, &number) &&
           record->count >= 10 && record->fields[9].quote;
}

static bool has_section_end(const char *text) {
    RawCursor cursor = {text};
    RawRecord record;
    while (raw_next(&cursor, &record))
        if (record.count == 1 && raw_ends_section(&record))
            return true;
    return false;
}

/* The first line alone could begin a table of numbers. */
Likeness psse_detect(const Input *input) {
    char head[HEAD_SIZE], comment[COMMENT_SIZE];
    snprintf(head, sizeof head, "%.*s", HEAD_SIZE - 1, input->data);
    replace_no_break_spaces(&(Input){.data = head});
    RawCursor cursor = {head};
    RawRecord record;
    int64_t number;
    if (!raw_next(&cursor, &record) || !is_header(&record))
        return UNLIKE;
    if (find_in_comment(&record, "PSS", comment) || strncmp(input->data, "@!", 2) == 0)
        return LIKELY;
    int version = stated_version(&record);
    skip_titles(&cursor);
    if (version >= OLDEST - 1 && version <= NEWEST + 1 && has_section_end(input->data))
        return LIKELY;
    return likely_if(raw_next(&cursor, &record) && raw_is_integer(&record, 1, &number) &&
                     record.count > 1 && (record.fields[1].quote == '\'' || is_early_bus(&record)));
}

static Status read_header(RawFile *f) {
    Context *ctx = f->draft.ctx;
    int is_change = 0;
    if (!raw_next(&f->cursor, &f->record) || !is_header(&f->record))
        return FAIL(ctx, "expected PSS/E's first line, such as 0, 100.0, 33");
    TRY(raw_code(f, 1, "the change code", 0, 1, &is_change));
    TRY(raw_real(f, 2, "the system's MVA base", &f->base_mva));
    if (f->base_mva <= 0)
        return FAIL(ctx, "the system's MVA base must be above 0");
    f->version = stated_version(&f->record);
    if (f->version != 0 && (f->version < OLDEST || f->version > NEWEST))
        return FAIL(ctx, "this is PSS/E version %d; save the case as one of %d to %d", f->version,
                    OLDEST, NEWEST);
    if (is_change)
        context_warn(ctx, "%s: the file holds changes to another case, and is read as a whole one",
                     f->draft.input->name);
    if (skip_titles(&f->cursor) < 2)
        context_note(ctx, "%s: a title line is missing", f->draft.input->name);
    RawCursor ahead = f->cursor;
    RawRecord first;
    if (raw_next(&ahead, &first) && is_early_bus(&first))
        return FAIL(ctx, "this is PSS/E before version %d; save the case as one of %d to %d",
                    OLDEST, OLDEST, NEWEST);
    return SPC_OK;
}

/* The first record of the section that a comment announces. */
static bool find_after(const char *text, const char *heading, RawRecord *record) {
    const char *at = strcasestr(text, heading);
    return at && raw_next(&(RawCursor){next_line(at)}, record) && !raw_ends_section(record);
}

/* From version 34 on a branch has a name, and from 35 on a generator has a node before its MBASE.
 * 0 for any earlier layout. */
static int later_version_by_layout(const char *text) {
    RawRecord record;
    double node = 1, base = 0;
    if (strcasestr(text, "BEGIN VOLTAGE DROOP"))
        return 36;
    bool names_branches = find_after(text, "BEGIN BRANCH DATA", &record) && record.count >= 7 &&
                          record.fields[6].quote;
    if (!names_branches && !strcasestr(text, "SYSTEM SWITCHING DEVICE") &&
        !strcasestr(text, "END OF SYSTEM-WIDE"))
        return 0;
    bool has_node = find_after(text, "BEGIN GENERATOR DATA", &record) &&
                    raw_is_real(&record, 9, &node) && raw_is_real(&record, 10, &base) &&
                    base > node;
    return has_node ? 35 : 34;
}

/* Its lines begin with keywords. Some programs leave the section out, with its end. */
static void skip_system_wide_data(RawFile *f) {
    RawCursor ahead = f->cursor;
    while (raw_next(&ahead, &f->record)) {
        bool is_end = raw_ends_section(&f->record);
        if (!is_end && !isalpha((unsigned char)*f->record.fields[0].text))
            return;
        f->cursor = ahead;
        if (is_end)
            return;
    }
}

static Status read_bus(RawFile *f) {
    char name[BUS_NAME_SIZE];
    Bus bus = {.type = 1};
    DraftBus more = {.line = f->record.line};
    int number = -1;
    TRY(raw_code(f, 1, "the bus number", 1, INT32_MAX, &number));
    TRY(raw_real(f, 3, "the base voltage", &more.kv));
    TRY(raw_code(f, 4, "the bus type", 1, ISOLATED_BUS, &bus.type));
    bus.number = number;
    if (raw_is_given(&f->record, 2))
        bus.name = tidy_name(f->record.fields[1].text, f->record.fields[1].length, name);
    return draft_add_bus(&f->draft, bus, more);
}

/* Sets *is_last if the data end here. */
static Status read_section(RawFile *f, const Section *section, bool *is_last) {
    Context *ctx = f->draft.ctx;
    for (bool is_first = true; raw_next(&f->cursor, &f->record); is_first = false) {
        *is_last = raw_ends_file(&f->record);
        if (*is_last || raw_ends_section(&f->record))
            return SPC_OK;
        if (is_first && section->caveat)
            context_note(ctx, "%s: %s", f->draft.input->name, section->caveat);
        Status status = section->read ? section->read(f) : context_poll(ctx);
        if (status == SPC_ERROR)
            return context_prefix(ctx, status, "in the %s data", section->name);
        TRY(status);
    }
    *is_last = true;
    if (section->need < WANTED)
        return FAIL(ctx, "the file ends within the %s data; is it cut short?", section->name);
    if (section->need == WANTED)
        context_warn(ctx,
                     "%s:%" PRId64 ": the file ends within the %s data, without Q; if it is cut "
                     "short, DC lines and FACTS devices may be missing",
                     f->draft.input->name, f->record.line, section->name);
    return SPC_OK;
}

static bool announces(const RawRecord *end, const Section *section) {
    char words[COMMENT_SIZE], comment[COMMENT_SIZE];
    snprintf(words, sizeof words, "BEGIN %s", section->name);
    return find_in_comment(end, words, comment) != NULL;
}

/* From the areas on, no section depends on another. */
static bool is_movable(const Section *section) {
    return section->need >= WANTED;
}

/* The first movable section from `first` on that the comment announces, or NULL. */
static const Section *find_announced(const RawRecord *end, const Section *first) {
    for (const Section *section = first; section->name; section++)
        if (is_movable(section) && announces(end, section))
            return section;
    return NULL;
}

/* The first section from `first` on that this version has; after the last, one without a name. */
static const Section *first_in_version(const Section *first, int version) {
    while (first->name && (version < first->first_version || version > first->last_version))
        first++;
    return first;
}

/* Some programs leave out sections, or keep the order of another version. Only the comment that
 * ends a section can show either. */
static const Section *next_section(const RawFile *f, const Section *last) {
    const Section *usual = first_in_version(last + 1, f->version);
    if (usual->name && !is_movable(usual)) {
        bool is_left_out = usual->need == OMISSIBLE && !announces(&f->record, usual) &&
                           announces(&f->record, usual + 1);
        return is_left_out ? usual + 1 : usual;
    }
    const Section *announced = find_announced(&f->record, last + 1);
    if (!announced)
        announced = find_announced(&f->record, SECTIONS);
    return announced ? announced : usual;
}

/* After the loads, version 30 has generators, whose lines are longer than those of shunts. */
static int version_by_layout(const RawFile *f) {
    RawCursor ahead = f->cursor;
    RawRecord next;
    return raw_next(&ahead, &next) && next.count > SHUNT_FIELDS ? 30 : 33;
}

static void warn_of_substations(RawFile *f) {
    if (f->version >= 34 && raw_next(&f->cursor, &f->record) && !raw_ends_file(&f->record) &&
        !raw_ends_section(&f->record))
        context_warn(f->draft.ctx,
                     "%s:%" PRId64 ": substations' nodes and switches are not read, so each bus is "
                     "taken as one piece",
                     f->draft.input->name, f->record.line);
}

static Status read_sections(RawFile *f) {
    for (const Section *section = SECTIONS; section->name; section = next_section(f, section)) {
        bool is_last = false;
        TRY(read_section(f, section, &is_last));
        if (is_last)
            return SPC_OK;
        if (f->version == 0)
            f->version = version_by_layout(f);
    }
    warn_of_substations(f);
    return SPC_OK;
}

static Status blame(RawFile *f, Status status) {
    return input_blame(f->draft.ctx, status, f->draft.input, f->record.line);
}

Status psse_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    (void)options;
    replace_no_break_spaces(input);
    AUTO(raw_file_free) RawFile file = {{ctx, input}, {input->data}, .base_mva = 100};
    bool is_last = false;
    TRY(blame(&file, read_header(&file)));
    bool is_stated = file.version != 0;
    if (!is_stated)
        file.version = later_version_by_layout(input->data);
    if (file.version >= 34)
        skip_system_wide_data(&file);
    TRY(blame(&file, read_section(&file, &(Section){"bus", .read = read_bus}, &is_last)));
    TRY(draft_index_buses(&file.draft));
    file.draft.grid->base_mva = file.base_mva;
    if (!is_last)
        TRY(blame(&file, read_sections(&file)));
    reading_describe(reading, "PSS/E raw data, version %d%s", file.version,
                     is_stated ? "" : " by its layout");
    return input_blame(ctx, draft_finish(&file.draft, reading), input, 0);
}
