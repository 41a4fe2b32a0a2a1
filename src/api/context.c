#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

#include "api/handles.h"
#include "commands/shared/builtin.h"
#include "commands/shared/picture_file.h"
#include "config.h"
#include "io/isolated_reader.h"

/* These would change the host's process, or need a place to print. */
static const char LEFT_OUT[] = "cd|quit|source";

static Status run_view_to_file(Call *call) {
    return run_view(call, NULL);
}

static const Command VIEW_TO_FILE = {
    .name = "view",
    .group = "Start here",
    .summary = "Draw the matrix or the network as SVG",
    .example = "view --output matrix.svg",
    .parameters = PARAMETERS(VIEW_PARAMETERS),
    .run = run_view_to_file,
    .describe = describe_picture_file,
};

const char *spc_version(void) {
    return PACKAGE_VERSION;
}

static void pass_note(void *listener, NoteKind kind, const char *text) {
    const spc_context *c = listener;
    if (!c->on_message)
        return;
    locale_t own = uselocale(c->host_locale);
    c->on_message(c->data, kind == NOTE_WARNING, text);
    uselocale(own);
}

static void pass_progress(void *listener, const Progress *progress) {
    const spc_context *c = listener;
    if (!c->on_progress || !progress)
        return;
    locale_t own = uselocale(c->host_locale);
    c->on_progress(c->data, progress->task, progress->done, progress->total);
    uselocale(own);
}

/* It is beside the library, or once that is installed, in a folder there. */
static void find_reader_program(void) {
    Dl_info library;
    static char path[PATH_MAX];
    AUTO_FREE char *file = dladdr(LEFT_OUT, &library) ? realpath(library.dli_fname, NULL) : NULL;
    int folder = file ? (int)(path_base(file) - file) : 0;
    snprintf(path, sizeof path, "%.*s" PACKAGE "/spcospark-reader", folder, file ? file : "");
    if (file && access(path, X_OK) != 0)
        snprintf(path, sizeof path, "%.*sspcospark-reader", folder, file);
    isolate_by_program(file ? path : "");
}

static Status add_commands(Session *session) {
    size_t kept = 0;
    TRY(builtin_add_commands(session));
    for (size_t i = 0; i < session->command_count; i++)
        if (choice_index(LEFT_OUT, session->commands[i]->name) < 0)
            session->commands[kept++] = session->commands[i];
    session->command_count = kept;
    return session_add_command(session, &VIEW_TO_FILE);
}

spc_context *spc_context_new(void) {
    spc_context *c = mem_zeroed(1, sizeof *c);
    if (!c)
        return NULL;
    atomic_init(&c->references, 1);
    session_init(&c->session, &c->signals);
    c->own_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!c->own_locale)
        c->own_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    Context *ctx = &c->session.ctx;
    ctx->on_note = pass_note;
    ctx->on_progress = pass_progress;
    ctx->listener = c;
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_reader_program);
    if (c->own_locale && add_commands(&c->session) == SPC_OK)
        return c;
    spc_context_free(c);
    return NULL;
}

void spc_context_free(spc_context *c) {
    if (!c || atomic_fetch_sub(&c->references, 1) > 1)
        return;
    session_free(&c->session);
    if (c->own_locale)
        freelocale(c->own_locale);
    arena_free(&c->supplies);
    free(c);
}

spc_failure spc_last_failure(const spc_context *c) {
    return c->failure;
}

const char *spc_error(const spc_context *c) {
    return c->failure == SPC_NO_FAILURE ? "" : c->session.ctx.error;
}

void spc_listen(spc_context *c, spc_message_listener *on_message,
                spc_progress_listener *on_progress, void *data) {
    c->on_message = on_message;
    c->on_progress = on_progress;
    c->data = data;
}

void spc_interrupt(spc_context *c) {
    atomic_store(&c->signals.interrupt, 1);
}

int spc_supply(spc_context *c, const char *name, const char *text) {
    Context *ctx = &c->session.ctx;
    context_enter(c);
    if (!name || !text)
        return context_leave(c, FAIL(ctx, "a supplied file needs a name and a text"));
    SuppliedFile *file = ARENA_ARRAY(&c->supplies, SuppliedFile, 1);
    SuppliedFile copy = {arena_text(&c->supplies, name), arena_text(&c->supplies, text),
                         ctx->supplied};
    if (c->supplies.failed)
        return context_leave(c, OUT_OF_MEMORY(ctx));
    *file = copy;
    ctx->supplied = file;
    return context_leave(c, SPC_OK);
}

void context_enter(spc_context *c) {
    c->host_locale = uselocale(c->own_locale);
    atomic_store(&c->signals.interrupt, 0);
}

bool context_leave(spc_context *c, Status status) {
    static const spc_failure failures[] = {[SPC_ERROR] = SPC_BAD_REQUEST,
                                           [SPC_NO_MEMORY] = SPC_OUT_OF_MEMORY,
                                           [SPC_CANCELLED] = SPC_INTERRUPTED};
    c->failure = failures[status];
    if (status == SPC_CANCELLED)
        context_set_error(&c->session.ctx, "interrupted");
    uselocale(c->host_locale);
    return status == SPC_OK;
}
