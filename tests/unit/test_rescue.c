/* GMP under a limit on memory. A sanitizer's allocator cannot run under one. */
#include <gmp.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands/shared/builtin.h"
#include "dispatch/execute.h"
#include "harness.h"
#include "session/user_files.h"
#include "shell/commands.h"
#include "shell/rescue.h"

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define IS_SANITIZED
#endif
#endif
#if !defined(IS_SANITIZED) && !defined(__SANITIZE_ADDRESS__)

enum { MEGABYTE_BITS = 8 << 20 };
static Signals signals;

static void show_nothing(Call *call) {
    (void)call;
}

static void open_session(Session *session) {
    session_init(session, &signals);
    session->show = show_nothing;
    session->ctx.threads = 1;
    MUST(shell_add_commands(session));
}

/* Leaves a session with unsaved work, in a process that can get no more memory. */
static void work_at_the_limit(Session *session) {
    open_session(session);
    rescue_begin(session);
    MUST(execute_line(session, "example plant; mutate remove-row 1"));
    char pages[64] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    EXPECT(file && fgets(pages, sizeof pages, file) && fclose(file) == 0);
    rlim_t used = strtoul(pages, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE);
    EXPECT(setrlimit(RLIMIT_AS, &(struct rlimit){used, used}) == 0);
}

TEST(a_shortage_in_gmp_stops_the_command_with_an_error) {
    AUTO(session_free) Session session;
    work_at_the_limit(&session);
    for (int times = 0; times < 3; times++) {
        mpz_t number;
        mpz_init2(number, 8 * MEGABYTE_BITS);
        Status status = context_poll(&session.ctx);
        mpz_clear(number);
        EXPECT(rescue_explain(&session, status) == SPC_NO_MEMORY && !signals.interrupt);
    }
    EXPECT(rescue_explain(&session, SPC_CANCELLED) == SPC_CANCELLED);
    rescue_end();
}
END_TEST

TEST(work_is_kept_when_gmp_needs_more_than_the_reserve) {
    char home[] = "/tmp/spcospark-test-XXXXXX", folder[PATH_MAX];
    EXPECT(mkdtemp(home) && setenv("XDG_STATE_HOME", home, 1) == 0);
    AUTO(session_free) Session session;
    if (fork() == 0) {
        mpz_t number;
        close(STDERR_FILENO);
        work_at_the_limit(&session);
        mpz_init2(number, 100 * MEGABYTE_BITS);
        _exit(0);
    }
    int ending;
    EXPECT(wait(&ending) > 0 && WIFEXITED(ending) && WEXITSTATUS(ending) == 1);
    open_session(&session);
    MUST(execute_line(&session, "workspace recover; workspace save /dev/null"));
    EXPECT(slot_pattern(session.workspace.current)->m == 16);
    EXPECT(user_file(USER_STATE, "", folder) && rmdir(folder) == 0 && rmdir(home) == 0);
}
END_TEST

#endif
