#include "base/files.h"

#include "base/path.h"
#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool folder_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

uint64_t file_identity(const char *path) {
    const uint64_t odd_scatter = 0x9E3779B97F4A7C15U;
    struct stat status;
    return stat(path, &status) == 0 ? (status.st_dev + 1) * odd_scatter + status.st_ino : 0;
}

const char *file_problem(int error) {
    switch (error) {
    case ENOENT:
    case ENOTDIR:
        return "no such file";
    case EACCES:
        return "permission denied";
    case ELOOP:
        return "its symbolic links form a loop";
    default:
        return strerror(error);
    }
}

/* Folders */

typedef struct Listing {
    Arena *arena;
    const char *path;
    DIR *stream;
    Folder folder;
} Listing;

static void list_entries(void *data) {
    Listing *listing = data;
    for (const struct dirent *found; (found = readdir(listing->stream));) {
        if (found->d_name[0] == '.') {
            continue;
        }
        FolderEntry entry = {arena_string(listing->arena, found->d_name, strlen(found->d_name)),
                             found->d_type == DT_DIR, found->d_type == DT_LNK};
        if (found->d_type == DT_LNK || found->d_type == DT_UNKNOWN) {
            entry.is_folder = folder_exists(path_join(listing->arena, listing->path, entry.name));
        }
        VEC_PUSH(listing->arena, &listing->folder.entries, entry);
    }
}

static int compare_entries(const void *left, const void *right) {
    return strcmp(((const FolderEntry *)left)->name, ((const FolderEntry *)right)->name);
}

Folder folder_read(Arena *arena, const char *path) {
    Listing listing = {.arena = arena, .path = path, .stream = opendir(path)};
    if (!listing.stream) {
        if (errno == ENOMEM) {
            arena_exhausted(arena);
        }
        return (Folder){.problem = file_problem(errno)};
    }
    bool listed = arena_try(arena, list_entries, &listing);
    closedir(listing.stream);
    if (!listed) {
        arena_exhausted(arena);
    }
    VEC_SORT(&listing.folder.entries, compare_entries);
    return listing.folder;
}

/* Writing */

bool write_all(int file, const char *bytes, size_t length) {
    while (length) {
        ssize_t count = write(file, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno == EAGAIN) {
            (void)poll(&(struct pollfd){.fd = file, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* Renaming asks only for the folder's permission, and root may write to anything. So the file's own
 * mode has to be asked as well. */
const char *file_write_obstacle(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return NULL;
    }
    if (!S_ISREG(status.st_mode)) {
        return "it is not a regular file";
    }
    if (!(status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH))) {
        return "it is read-only";
    }
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0 ? NULL : file_problem(errno);
}

/* The owner comes first, because changing it clears the set-user-ID bit. */
static const char *copy_status(int file, const struct stat *old) {
    struct stat now;
    bool is_same = fstat(file, &now) == 0 && now.st_uid == old->st_uid && now.st_gid == old->st_gid;
    if (!is_same && fchown(file, old->st_uid, old->st_gid) != 0) {
        return "its owner and group could not be kept";
    }
    return fchmod(file, old->st_mode & 07777) == 0 ? NULL : file_problem(errno);
}

const char *file_replace(Arena *arena, const char *path, const char *bytes, size_t length) {
    const char *target = path_resolve(arena, path);
    const char *draft = text_format(arena, "%s.%ld.tmp", target, (long)getpid());
    const char *problem = file_write_obstacle(target);
    if (problem) {
        return problem;
    }
    struct stat old;
    bool exists = stat(target, &old) == 0;
    int file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    if (file < 0) {
        return errno == ENOENT ? "its folder does not exist" : file_problem(errno);
    }
    bool is_written = write_all(file, bytes, length);
    problem = is_written && exists ? copy_status(file, &old) : NULL;
    if (!problem && (!is_written || fsync(file) != 0)) {
        problem = file_problem(errno);
    }
    if ((close(file) != 0 || (!problem && rename(draft, target) != 0)) && !problem) {
        problem = file_problem(errno);
    }
    if (problem) {
        unlink(draft);
    }
    return problem;
}
