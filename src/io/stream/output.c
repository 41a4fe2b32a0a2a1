#include "io/stream/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/memory.h"
#include "core/number.h"

enum { MOST_LINKS = 16, NO_DESCRIPTOR = -1 };

static Status system_error(Context *ctx) {
    return FAIL(ctx, "%s", strerror(errno ? errno : EIO));
}

Status output_fill(Context *ctx, int fd, bool sync, ContentWriter write, const void *content) {
    FILE *file = fd < 0 ? NULL : fdopen(fd, "w");
    if (!file) {
        Status status = system_error(ctx);
        if (fd >= 0)
            close(fd);
        return status;
    }
    Status status = write(ctx, file, content);
    if (status == SPC_OK && (fflush(file) != 0 || ferror(file) || (sync && fsync(fd) != 0)))
        status = system_error(ctx);
    if (fclose(file) != 0 && status == SPC_OK)
        status = system_error(ctx);
    return status;
}

static int create_temporary(const char *target, char name[PATH_MAX]) {
    const char *slash = strrchr(target, '/');
    int folder_length = slash ? (int)(slash - target + 1) : 0;
    for (int attempt = 0;; attempt++) {
        if (snprintf(name, PATH_MAX, "%.*s.spcospark-%d-%d.tmp", folder_length, target,
                     (int)getpid(), attempt) >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return -1;
        }
        int fd = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (fd >= 0 || errno != EEXIST)
            return fd;
    }
}

static bool lists_descriptors(const char *folder) {
    char own[PATH_MAX], resolved[PATH_MAX];
    return realpath("/dev/fd", own) && realpath(folder, resolved) && strcmp(own, resolved) == 0;
}

/* The descriptor that the path leads to, as /dev/stdout leads to /dev/fd/1. */
static int descriptor_named(const char *path) {
    char name[PATH_MAX], folder[PATH_MAX];
    snprintf(name, sizeof name, "%s", path);
    for (int links = 0; links < MOST_LINKS; links++) {
        const char *slash = strrchr(name, '/'), *base = slash ? slash + 1 : name;
        snprintf(folder, sizeof folder, "%.*s.", (int)(base - name), name);
        int64_t number;
        if (parse_integer(base, &number) && number >= 0 && number <= INT_MAX &&
            lists_descriptors(folder))
            return (int)number;
        char target[PATH_MAX] = "";
        if (readlink(name, target, sizeof target - 1) < 0 ||
            snprintf(name, sizeof name, "%s%s%s", *target == '/' ? "" : folder,
                     *target == '/' ? "" : "/", target) >= PATH_MAX)
            break;
    }
    return NO_DESCRIPTOR;
}

bool output_is_standard(const char *path) {
    return descriptor_named(path) == STDOUT_FILENO;
}

bool output_replaces(const char *path) {
    struct stat old;
    return stat(path, &old) == 0 && S_ISREG(old.st_mode) && descriptor_named(path) == NO_DESCRIPTOR;
}

/* The writer may be a script that changes the working folder. */
static const char *absolute(const char *path, char whole[PATH_MAX]) {
    char folder[PATH_MAX];
    if (*path == '/' || *path == '\0' || !getcwd(folder, sizeof folder))
        return path;
    return snprintf(whole, PATH_MAX, "%s/%s", folder, path) < PATH_MAX ? whole : path;
}

static Status replace(Context *ctx, const char *path, ContentWriter write, const void *content) {
    int descriptor = descriptor_named(path);
    if (descriptor != NO_DESCRIPTOR) {
        fflush(NULL); /* what was printed before comes first */
        return output_fill(ctx, fcntl(descriptor, F_DUPFD_CLOEXEC, 0), false, write, content);
    }
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return output_fill(ctx, open(path, O_WRONLY | O_CLOEXEC), false, write, content);
    if (exists && access(path, W_OK) != 0)
        return system_error(ctx);
    char resolved[PATH_MAX], temporary[PATH_MAX];
    const char *target = exists && realpath(path, resolved) ? resolved : absolute(path, resolved);
    int fd = create_temporary(target, temporary);
    if (fd < 0)
        return system_error(ctx);
    if (exists)
        fchmod(fd, old.st_mode & 0777);
    Status status = output_fill(ctx, fd, true, write, content);
    if (status == SPC_OK && rename(temporary, target) != 0)
        status = system_error(ctx);
    if (status != SPC_OK)
        unlink(temporary);
    return status;
}

Status output_write(Context *ctx, const char *path, ContentWriter write, const void *content) {
    return context_prefix(ctx, replace(ctx, path, write, content), "cannot write %s", path);
}

Status output_check(Context *ctx, const char *path) {
    char folder[PATH_MAX];
    const char *slash = strrchr(path, '/');
    snprintf(folder, sizeof folder, "%.*s.", slash ? (int)(slash - path + 1) : 0, path);
    struct stat about;
    bool exists = stat(path, &about) == 0;
    if (exists && S_ISDIR(about.st_mode))
        errno = EISDIR;
    else if (access(exists ? path : folder, W_OK) == 0)
        return SPC_OK;
    return context_prefix(ctx, system_error(ctx), "cannot write %s", path);
}
