#include "io/table/xlsx/book.h"

#include <stdio.h>
#include <string.h>

#include "io/table/xlsx/xml.h"

enum { MOST_SHEETS = 2000, PATH_SIZE = 1024 };

/* Any name may do, so it is told as the part that lists the sheets. */
const Input *xlsx_main_part(const Members *members) {
    const Input *usual = members_find(members, "xl/workbook.xml");
    if (usual || !members_find(members, "[Content_Types].xml"))
        return usual;
    for (const Input *part = members->at; part < members->at + members->count; part++) {
        const char *base = path_base(part->name), *dot = strrchr(base, '.');
        if (strcasecmp(base, "workbook.xml") == 0 ||
            (dot && strcasecmp(dot, ".xml") == 0 && strstr(part->data, "sheets>") &&
             strstr(part->data, "workbook>")))
            return part;
    }
    return NULL;
}

Status xlsx_spend(const Book *book, size_t bytes) {
    if (bytes > *book->allowance)
        return FAIL(
            book->ctx,
            "its cells unpack to more than 256 MB and 100 times its size; save the sheet as CSV");
    *book->allowance -= bytes;
    return SPC_OK;
}

/* A path starts at the root, or else beside the main part. Letter case does not count. */
static const Input *find_part(const Book *book, const char *target) {
    char path[PATH_SIZE];
    const char *main_name = book->main_part->name;
    int folder_length = (int)(path_base(main_name) - main_name);
    bool from_root = *target == '/' || strncmp(target, "../", 3) == 0;
    if (from_root || strncmp(target, "./", 2) == 0)
        target = strchr(target, '/') + 1;
    snprintf(path, sizeof path, "%.*s%s", from_root ? 0 : folder_length, main_name, target);
    for (size_t i = 0; i < book->members->count; i++)
        if (strcasecmp(book->members->at[i].name, path) == 0)
            return &book->members->at[i];
    return NULL;
}

static Status open_in_main(void *state, const char *name, const char **attributes) {
    Book *book = state;
    if (strcmp(name, "workbookPr") == 0)
        book->dates.from_1904 |= xml_flag(attributes, "date1904");
    if (strcmp(name, "calcPr") == 0)
        book->awaits_calculation = xml_flag(attributes, "fullCalcOnLoad");
    if (strcmp(name, "sheet") != 0)
        return SPC_OK;
    if (book->sheet_count == MOST_SHEETS)
        return FAIL(book->ctx, "it has more than %d sheets", MOST_SHEETS);
    BookSheet sheet = {arena_text(&book->memory, xml_attribute(attributes, "name")),
                       arena_text(&book->memory, xml_attribute(attributes, "id")),
                       .is_hidden =
                           strcasestr(xml_attribute(attributes, "state"), "hidden") != NULL};
    if (book->memory.failed || !RESERVE(book->sheets, book->sheet_capacity, book->sheet_count + 1))
        return OUT_OF_MEMORY(book->ctx);
    book->sheets[book->sheet_count++] = sheet;
    return SPC_OK;
}

typedef struct {
    Book *book;
    const Input *strings, *styles;
} Links;

static Status open_link(void *state, const char *name, const char **attributes) {
    Links *links = state;
    Book *book = links->book;
    if (strcmp(name, "Relationship") != 0)
        return SPC_OK;
    TRY(xlsx_spend(book, book->sheet_count + book->members->count)); /* bounds the searching */
    const char *type = path_base(xml_attribute(attributes, "Type")),
               *id = xml_attribute(attributes, "Id");
    const Input *part = find_part(book, xml_attribute(attributes, "Target"));
    if (strcmp(type, "sharedStrings") == 0)
        links->strings = part;
    if (strcmp(type, "styles") == 0)
        links->styles = part;
    for (BookSheet *sheet = book->sheets; sheet < book->sheets + book->sheet_count; sheet++)
        if (strcmp(sheet->link, id) == 0) {
            sheet->is_chart = strcmp(type, "worksheet") != 0;
            sheet->part = sheet->is_chart ? NULL : part;
        }
    return SPC_OK;
}

Status xlsx_open(Context *ctx, const Members *members, size_t *allowance, Book *book) {
    *book = (Book){ctx, members, .main_part = xlsx_main_part(members), .shared = {ctx}};
    book->allowance = allowance;
    if (!book->main_part)
        return FAIL(ctx, "this archive is no .xlsx workbook; save the table as .xlsx or CSV");
    TRY(xml_walk(ctx, book->main_part, (XmlVisitor){open_in_main, NULL, book}));
    if (book->sheet_count == 0)
        return FAIL(ctx, "the workbook has no sheets");
    char list_name[PATH_SIZE];
    snprintf(list_name, sizeof list_name, "_rels/%.900s.rels", path_base(book->main_part->name));
    const Input *list = find_part(book, list_name);
    if (!list)
        return FAIL(ctx, "the workbook is damaged: its list of parts is missing");
    Links links = {book};
    TRY(xml_walk(ctx, list, (XmlVisitor){open_link, NULL, &links}));
    if (links.strings)
        TRY(texts_read_shared(links.strings, &book->shared));
    return links.styles ? date_styles_read(ctx, links.styles, &book->dates) : SPC_OK;
}

void xlsx_free(Book *book) {
    free(book->sheets);
    texts_free(&book->shared);
    free(book->dates.shown);
    arena_free(&book->memory);
}
