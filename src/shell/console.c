#include "shell/console.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "core/answer.h"
#include "core/text_buffer.h"
#include "result/csv.h"
#include "result/json.h"
#include "result/plain.h"
#include "shell/pager.h"
#include "shell/rescue.h"

static const double BAR_DELAY = 1.0, BAR_INTERVAL = 0.1;
enum { BAR_CELLS = 20, DEFAULT_WIDTH = 80, REMEMBERED_NOTES = 8 };

static struct {
    double started, drawn;
    bool bar_is_up;
    /* A script that repeats an edit would repeat its note. */
    char notes[REMEMBERED_NOTES][MESSAGE_SIZE];
    size_t note_count;
} console;

static struct winsize terminal_size(int fd) {
    struct winsize size;
    if (ioctl(fd, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        size = (struct winsize){.ws_row = 24, .ws_col = DEFAULT_WIDTH};
    return size;
}

static Printer printer_on(Session *session, FILE *file, int fd) {
    bool is_saved = fd == STDOUT_FILENO && session->destination.is_file;
    return (Printer){.file = file,
                     .ctx = &session->ctx,
                     .color = session_colors(session, fd),
                     .width =
                         session->interactive ? terminal_size(fd).ws_col - 1 : DEFAULT_WIDTH - 1,
                     .items = is_saved ? 0 : (int64_t)session->settings[SETTING_ITEMS]};
}

static void clear_bar(void) {
    if (console.bar_is_up)
        fputs("\r\033[K", stderr);
    fflush(stderr);
    console.bar_is_up = false;
}

void console_begin(void) {
    console.started = clock_seconds();
    console.note_count = 0;
}

static void draw_bar(void *listener, const Progress *progress) {
    const Session *session = listener;
    double now = clock_seconds();
    if (!progress) {
        clear_bar();
        console.started = now;
        return;
    }
    if (now - console.started < BAR_DELAY || now - console.drawn < BAR_INTERVAL)
        return;
    console.drawn = now;
    if (session->script_progress.task)
        progress = &session->script_progress;
    char line[256], bar[40] = "", bounds[64] = "";
    if (progress->total > 0) {
        double share = MIN(progress->done / progress->total, 1);
        snprintf(bar, sizeof bar, " [%-*.*s] %3.0f%%", BAR_CELLS, (int)(share * BAR_CELLS),
                 "####################", 100 * share);
    }
    if (progress->has_bounds)
        snprintf(bounds, sizeof bounds,
                 progress->upper == NO_ATTACK ? "  at least %d" : "  %d to %d", progress->lower,
                 progress->upper);
    snprintf(line, sizeof line, "%s%s%s  %.0f s  (Ctrl-C stops)", progress->task, bar, bounds,
             now - console.started);
    fprintf(stderr, "\r%.*s\033[K", terminal_size(STDERR_FILENO).ws_col - 1, line);
    fflush(stderr);
    console.bar_is_up = true;
}

/* Only a Lua traceback has lines of its own, and those start with a tab. */
static void print_message(Session *session, Style style, const char *kind, const char *text) {
    Printer out = printer_on(session, stderr, STDERR_FILENO);
    char copy[MESSAGE_SIZE], *line = copy;
    snprintf(copy, sizeof copy, "%s", text);
    fflush(stdout);
    clear_bar();
    print_style(&out, style);
    print(&out, "%s:", kind);
    print_style(&out, PLAIN);
    for (char *end; (end = strstr(line, "\n\t")); line = end + 2) {
        *end = '\0';
        print_line(&out, line == copy ? " %s" : "  %s", line);
    }
    print_line(&out, line == copy ? " %s" : "  %s", line);
}

static void show_note(void *listener, NoteKind kind, const char *text) {
    for (size_t i = 0; i < MIN(console.note_count, REMEMBERED_NOTES); i++)
        if (strcmp(console.notes[i], text) == 0)
            return;
    snprintf(console.notes[console.note_count++ % REMEMBERED_NOTES], MESSAGE_SIZE, "%s", text);
    print_message(listener, kind == NOTE_WARNING ? ALERT : FAINT,
                  kind == NOTE_WARNING ? "warning" : "note", text);
}

void console_error(Session *session, Status status) {
    clear_bar();
    if (rescue_explain(session, status) != SPC_CANCELLED)
        print_message(session, ALERT, "error", session->ctx.error);
    else if (!session->signals->ending)
        fputs(session->interactive ? "\ninterrupted\n" : "interrupted\n", stderr);
}

static void render_text(const Call *call, FILE *file) {
    Printer out = printer_on(call->session, file, STDOUT_FILENO);
    if (call->command->describe)
        call->command->describe(call, &out);
    else
        print_record(&out, call->record);
    if (has(call->record, "seconds"))
        print_line(&out, "Time: %.3f s", get(call->record, "seconds").real);
}

static void render(const Call *call, FILE *file) {
    OutputFormat format = session_format(call->session);
    if (format == FORMAT_TEXT)
        render_text(call, file);
    else if (format == FORMAT_JSON)
        render_json(call->ctx, call->record, file);
    else if (!call->command->silent_in_csv || call->is_redirected || call->is_returned ||
             has(call->record, "table"))
        render_csv(call->ctx, call->record, file);
}

static void render_paged(const Call *call) {
    AUTO(text_buffer_free) TextBuffer page = {0};
    Status status = text_buffer_open(call->ctx, &page);
    if (status == SPC_OK) {
        render(call, page.file);
        status = text_buffer_close(call->ctx, &page);
    }
    if (status != SPC_OK)
        render(call, stdout);
    if (status != SPC_OK || context_cancelled(call->ctx))
        return;
    struct winsize screen = terminal_size(STDOUT_FILENO);
    pager_show(page.text, page.size, screen.ws_row, screen.ws_col);
    /* Ctrl-C in the pager was meant for the pager. */
    call->session->signals->interrupt = call->session->signals->ending != 0;
}

static void show_result(Call *call) {
    Session *session = call->session;
    clear_bar();
    /* The Ctrl-C that stopped a search must not also stop the report of its bounds. */
    int interrupted =
        call->outlives_interrupt ? atomic_exchange(&session->signals->interrupt, 0) : 0;
    if (interrupted && session->interactive)
        fputc('\n', session->destination.is_file ? stderr : stdout);
    if (session->interactive && session->settings[SETTING_PAGER] != 0 && isatty(STDOUT_FILENO))
        render_paged(call);
    else
        render(call, stdout);
    fflush(stdout);
    session->signals->interrupt |= interrupted;
    console_begin();
}

/* Standard output itself is turned to the file, so that what a script prints goes there too. */
static Status divert(Context *ctx, FILE *file, Status (*work)(void *), void *argument) {
    fflush(stdout);
    int terminal = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    if (terminal < 0)
        return FAIL(ctx, "%s", strerror(errno));
    dup2(fileno(file), STDOUT_FILENO);
    Status status = work(argument);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == SPC_OK)
        status = FAIL(ctx, "%s", strerror(errno ? errno : EIO));
    clearerr(stdout);
    dup2(terminal, STDOUT_FILENO);
    close(terminal);
    return status;
}

void console_attach(Session *session) {
    const char *terminal = getenv("TERM");
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    session->show = show_result;
    session->divert = divert;
    session->ctx.listener = session;
    session->ctx.on_note = show_note;
    if (isatty(STDERR_FILENO) && terminal && strcmp(terminal, "dumb") != 0)
        session->ctx.on_progress = draw_bar;
    console_begin();
}
