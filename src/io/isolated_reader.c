#include "io/isolated_reader.h"
#include "core/number.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    BASE_MEMORY = 128 << 20,
    MOST_DEFLATION = 1032, /* zlib's highest ratio */
    MEMORY_PER_BYTE = 24,  /* for the entry that one unpacked byte can make */
    BASE_SECONDS = 10,
    BYTES_PER_SECOND = 100000,
    POLL_MILLISECONDS = 50,
    BATCH = 1024,
};

/* The child sends this, then the cells of a case's tables, and then `count` entries. */
typedef struct {
    Status status;
    int32_t m, n;
    ValueField field;
    bool is_single;
    size_t count;
    UnheldInteger unheld;
    bool has_dynamics;
    char text[MESSAGE_SIZE]; /* the description, or the error */
    size_t table_sizes[CASE_TABLES][2];
} Summary;

typedef struct {
    int32_t row, column;
    double value, imaginary;
} Entry;

typedef struct {
    pid_t id; /* -1 if there is none */
    int pipe;
} Child;

static bool lower_limit(unsigned resource, rlim_t most) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0)
        return false;
    limit.rlim_cur = MIN(limit.rlim_cur, most);
    limit.rlim_max = limit.rlim_cur;
    return setrlimit(resource, &limit) == 0;
}

/* 0 where the system does not tell. */
static rlim_t address_space_in_use(void) {
    char line[128] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    if (!file)
        return 0;
    rlim_t pages = fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
    fclose(file);
    return pages * (rlim_t)sysconf(_SC_PAGESIZE);
}

/* The parent's handlers and terminal are not the child's to use. */
static bool confine(size_t input_size, size_t allowance) {
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    int nowhere = open("/dev/null", O_WRONLY);
    if (nowhere >= 0)
        dup2(nowhere, STDERR_FILENO);
    rlim_t in_use = address_space_in_use();
    rlim_t unpacked = MIN((rlim_t)input_size * MOST_DEFLATION, (rlim_t)allowance);
    return (in_use == 0 ||
            lower_limit(RLIMIT_AS, in_use + BASE_MEMORY + unpacked * MEMORY_PER_BYTE)) &&
           lower_limit(RLIMIT_CPU, BASE_SECONDS + input_size / BYTES_PER_SECOND) &&
           lower_limit(RLIMIT_CORE, 0) && lower_limit(RLIMIT_NOFILE, 0);
}

static bool send_bytes(int pipe, const void *data, size_t size) {
    for (size_t sent = 0; sent < size;) {
        ssize_t step = write(pipe, (const char *)data + sent, size - sent);
        if (step < 0 && errno != EINTR)
            return false;
        sent += (size_t)MAX(step, 0);
    }
    return true;
}

static void send_reading(int pipe, Status status, const char *error, const Reading *reading) {
    const Triplets *t = &reading->triplets;
    Summary summary = {status,
                       t->m,
                       t->n,
                       t->field,
                       t->is_single,
                       t->count,
                       reading->unheld,
                       reading->has_dynamics};
    snprintf(summary.text, sizeof summary.text, "%s", status == SPC_OK ? reading->how : error);
    const StoredTable *tables = reading->stored_case.tables;
    for (int i = 0; i < CASE_TABLES; i++) {
        summary.table_sizes[i][0] = tables[i].rows;
        summary.table_sizes[i][1] = tables[i].columns;
    }
    bool is_open = send_bytes(pipe, &summary, sizeof summary);
    for (int i = 0; is_open && status == SPC_OK && i < CASE_TABLES; i++)
        is_open =
            send_bytes(pipe, tables[i].cells, tables[i].rows * tables[i].columns * sizeof(double));
    for (size_t first = 0; is_open && status == SPC_OK && first < t->count; first += BATCH) {
        Entry batch[BATCH];
        size_t count = MIN(t->count - first, (size_t)BATCH);
        for (size_t k = first; k < first + count; k++)
            batch[k - first] = (Entry){t->row[k], t->column[k], t->value ? t->value[k] : 0,
                                       t->imaginary ? t->imaginary[k] : 0};
        is_open = send_bytes(pipe, batch, count * sizeof *batch);
    }
}

static _Noreturn void run_child(int pipe, IsolatedReader reader, const Input *input,
                                const ReadOptions *options, size_t allowance) {
    Context ctx = {.threads = 1};
    Reading reading = {.allowance = allowance};
    Status status = confine(input->size, allowance)
                        ? reader(&ctx, input, options, &reading)
                        : FAIL(&ctx, "cannot limit the process that reads it: %s", strerror(errno));
    send_reading(pipe, status, ctx.error, &reading);
    _exit(0);
}

static void end_child(Child *child) {
    close(child->pipe);
    if (child->id < 0)
        return;
    kill(child->id, SIGKILL);
    while (waitpid(child->id, NULL, 0) < 0 && errno == EINTR) {
    }
}

static Status receive_bytes(Context *ctx, int pipe, void *data, size_t size) {
    for (size_t got = 0; got < size;) {
        int ready = poll(&(struct pollfd){pipe, POLLIN}, 1, POLL_MILLISECONDS);
        TRY(context_poll(ctx));
        if (ready == 0)
            continue;
        ssize_t step = ready > 0 ? read(pipe, (char *)data + got, size - got) : -1;
        if (step == 0 || (step < 0 && errno != EINTR))
            return FAIL(ctx, "the file is damaged: reading it broke down");
        got += (size_t)MAX(step, 0);
    }
    return SPC_OK;
}

static Status receive_table(Context *ctx, int pipe, const size_t size[2], StoredTable *table) {
    if (size[1] == 0)
        return SPC_OK;
    TRY(stored_table_new(ctx, table, size[0], size[1]));
    return receive_bytes(ctx, pipe, table->cells, size[0] * size[1] * sizeof(double));
}

/* Checks everything again, since a damaged file may have corrupted the child. */
static Status receive_reading(Context *ctx, int pipe, Reading *reading) {
    Summary summary;
    TRY(receive_bytes(ctx, pipe, &summary, sizeof summary));
    summary.text[sizeof summary.text - 1] = '\0';
    summary.unheld.digits[sizeof summary.unheld.digits - 1] = '\0';
    if (summary.status == SPC_NO_MEMORY)
        return OUT_OF_MEMORY(ctx);
    if (summary.status != SPC_OK || summary.field > VALUES_COMPLEX)
        return FAIL(ctx, "%s", summary.text);
    reading_describe(reading, "%s", summary.text);
    for (int i = 0; i < CASE_TABLES; i++)
        TRY(receive_table(ctx, pipe, summary.table_sizes[i], &reading->stored_case.tables[i]));
    if (reading->stored_case.tables[CASE_BUS].cells)
        return SPC_OK;
    TRY(reading_set_size(ctx, reading, summary.m, summary.n, summary.field));
    reading->triplets.is_single = summary.is_single;
    reading->unheld = summary.unheld;
    reading->has_dynamics = summary.has_dynamics;
    for (size_t first = 0; first < summary.count; first += BATCH) {
        Entry batch[BATCH] = {{0}};
        size_t count = MIN(summary.count - first, (size_t)BATCH);
        TRY(receive_bytes(ctx, pipe, batch, count * sizeof *batch));
        for (const Entry *e = batch; e < batch + count; e++)
            TRY(reading_add(ctx, reading, e->row, e->column, e->value, e->imaginary));
    }
    return SPC_OK;
}

static const char *reader_program;

void isolate_by_program(const char *path) {
    reader_program = path;
}

/* Its arguments are the allowance, whether zeros are kept, and perhaps the variable. */
void serve_isolated(IsolatedReader reader, int argc, char **argv) {
    Context ctx = {.threads = 1};
    AUTO(input_free) Input input = {0};
    int64_t allowance;
    if (argc < 3 || !parse_integer(argv[1], &allowance) || input_read(&ctx, "-", &input) != SPC_OK)
        return;
    run_child(STDOUT_FILENO, reader, &input,
              &(ReadOptions){.keep_zeros = *argv[2] == '1', .variable = argv[3]},
              (size_t)allowance);
}

/* Gives an error number, or 0. */
static int spawn_reader(int content, int pipe, const ReadOptions *options, size_t allowance,
                        pid_t *id) {
    char name[] = "spcospark-reader", number[NUMBER_SIZE],
         zeros[] = {options->keep_zeros ? '1' : '0', '\0'};
    AUTO_FREE char *variable = options->variable ? mem_text(options->variable) : NULL;
    posix_spawn_file_actions_t actions;
    if ((options->variable && !variable) || posix_spawn_file_actions_init(&actions) != 0)
        return ENOMEM;
    snprintf(number, sizeof number, "%zu", allowance);
    int error = posix_spawn_file_actions_adddup2(&actions, content, STDIN_FILENO);
    if (error == 0)
        error = posix_spawn_file_actions_adddup2(&actions, pipe, STDOUT_FILENO);
    if (error == 0)
        error = posix_spawn(id, reader_program, &actions, NULL,
                            (char *[]){name, number, zeros, variable, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static int start_program(int pipe, const Input *input, const ReadOptions *options, size_t allowance,
                         pid_t *id) {
    int content = memfd_create("input", MFD_CLOEXEC);
    if (content < 0)
        return errno;
    bool is_ready =
        send_bytes(content, input->data, input->size) && lseek(content, 0, SEEK_SET) == 0;
    int error = is_ready ? spawn_reader(content, pipe, options, allowance, id) : errno;
    close(content);
    return error;
}

Status read_isolated(Context *ctx, IsolatedReader reader, const Input *input,
                     const ReadOptions *options, Reading *reading) {
    int ends[2], cause = 0;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return FAIL(ctx, "cannot start a process to read it: %s", strerror(errno));
    AUTO(end_child) Child child = {-1, ends[0]};
    if (reader_program)
        cause = start_program(ends[1], input, options, reading->allowance, &child.id);
    else if ((child.id = fork()) < 0)
        cause = errno;
    if (child.id == 0) {
        close(ends[0]);
        run_child(ends[1], reader, input, options, reading->allowance);
    }
    close(ends[1]);
    if (cause != 0)
        return FAIL(ctx, "cannot start %s to read it: %s",
                    reader_program ? reader_program : "a process", strerror(cause));
    return receive_reading(ctx, child.pipe, reading);
}
