#include "io/table/workbook.h"

#include <string.h>

#include "core/text.h"
#include "io/stream/decode.h"
#include "io/stream/inflate.h"
#include "io/stream/pick.h"
#include "io/table/xlsx/sheet.h"

/* A sheet's merit, from the least. */
enum { EMPTY_SHEET, HIDDEN_SHEET, NOTES_SHEET, TABLE_SHEET, FITTING_SHEET };

Likeness workbook_detect(const Input *input) {
    return xlsx_main_part(input->members) ? CERTAIN : UNLIKE;
}

/* Lines of text alone are a cover or notes. */
static bool has_table(const Cells *cells) {
    size_t wide_rows = 0;
    for (size_t row = 0; row < cells->row_count; row++)
        wide_rows += cells->rows[row].filled > 1;
    return wide_rows > 1;
}

static Status weigh_sheet(const Book *book, const char *file, const BookSheet *sheet,
                          SheetChoice choice, int *merit) {
    if (choice.name) {
        *merit =
            (strcmp(sheet->name, choice.name) == 0) + (strcasecmp(sheet->name, choice.name) == 0);
        return SPC_OK;
    }
    if (book->sheet_count == 1 || sheet->is_hidden) { /* its content would decide nothing */
        *merit = HIDDEN_SHEET;
        return SPC_OK;
    }
    AUTO(cells_free) Cells cells = {0};
    SheetRemarks remarks;
    TRY(sheet_read(book, file, sheet, &cells, &remarks));
    if (has_table(&cells) || cells.unworked)
        *merit = choice.fits(&cells) ? FITTING_SHEET : TABLE_SHEET;
    else
        *merit = cells.row_count > 0 ? NOTES_SHEET : EMPTY_SHEET;
    return SPC_OK;
}

static Status choose_sheet(const Book *book, const Input *input, SheetChoice choice,
                           size_t *chosen) {
    Pick pick = {"--sheet", "it is not clear which sheet to read", "no sheet has that name",
                 choice.name};
    size_t filled = 0;
    for (size_t i = 0; i < book->sheet_count; i++) {
        int merit;
        TRY(weigh_sheet(book, input->name, &book->sheets[i], choice, &merit));
        pick_offer(&pick, merit, "%s", book->sheets[i].name);
        filled += merit > EMPTY_SHEET;
    }
    TRY(input_blame(book->ctx, pick_settle(book->ctx, &pick), input, 0));
    *chosen = pick.best;
    if (!choice.name && filled > 1)
        context_note(book->ctx, "%s: only the sheet '%s' is read; --sheet chooses among %s",
                     input->name, book->sheets[pick.best].name, pick.listing);
    return SPC_OK;
}

static bool has_sheet(const Book *book, const char *name) {
    for (size_t i = 0; i < book->sheet_count; i++)
        if (strcmp(book->sheets[i].name, name) == 0)
            return true;
    return false;
}

Status workbook_cells(Context *ctx, const Input *input, SheetChoice choice, size_t *allowance,
                      Cells *cells) {
    AUTO(xlsx_free) Book book = {0};
    SheetRemarks remarks;
    size_t chosen = 0;
    TRY(input_blame(ctx, xlsx_open(ctx, input->members, allowance, &book), input, 0));
    if (!choice.name && has_sheet(&book, "bus") && has_sheet(&book, "dtypes"))
        return FAIL_AT_LINE(ctx, input, 0,
                            "this is a pandapower network as a workbook; open it with "
                            "pandapower.from_excel, and write it with to_json");
    size_t unspent = *allowance;
    TRY(choose_sheet(&book, input, choice, &chosen));
    *allowance = unspent; /* the sheets that were looked at are gone again */
    TRY(sheet_read(&book, input->name, &book.sheets[chosen], cells, &remarks));
    if (cells->row_count < 2)
        TRY(cells_require_all_values(ctx, cells));
    if (cells->row_count == 0)
        return FAIL_AT_LINE(ctx, cells->input, 0, "the sheet is empty");
    if (*remarks.doubtful_zero)
        context_warn(ctx,
                     "%s: the formula in cell %s stores 0, but may never have been worked out, and "
                     "then answers may be too safe; recalculate the workbook in a spreadsheet and "
                     "save it again",
                     cells->input->name, remarks.doubtful_zero);
    if (*remarks.covered)
        context_warn(
            ctx,
            "%s: cell %s stores a value that a merged cell hides, and such values are left "
            "out; unmerge the cells if they are meant",
            cells->input->name, remarks.covered);
    if (remarks.hidden_lines > 0)
        context_note(ctx, "%s: its hidden rows and columns are read too", cells->input->name);
    return SPC_OK;
}

Status table_file_cells(Context *ctx, Input *input, SheetChoice choice, Cells *cells) {
    Reading reading = {.allowance = unpacking_allowance(input->size)};
    bool was_compressed;
    TRY(decompress(ctx, input, &reading, &was_compressed));
    if (!is_archive(input)) {
        if (choice.name)
            return FAIL_AT_LINE(ctx, input, 0, "--sheet is for a workbook");
        TRY(input_decode(ctx, input, NULL));
        return cells_read(ctx, input, 0, cells);
    }
    AUTO(members_free) Members members = {0};
    TRY(members_read(ctx, input, &reading, &members));
    Input archive = *input;
    archive.members = &members;
    return workbook_cells(ctx, &archive, choice, &reading.allowance, cells);
}
