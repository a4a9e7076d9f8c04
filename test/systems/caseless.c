// A file system that treats names as APFS does by default: it keeps their case and Unicode form, and ignores both when
// it looks one up. It keeps the files in the directory in which it is started.
//
//   cd BACKING && caseless MOUNTPOINT
#define _GNU_SOURCE
#define FUSE_USE_VERSION 31
#include <dirent.h>
#include <errno.h>
#include <fuse.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

static int backing;

#define ANSWER(call) ((call) < 0 ? -errno : 0)
#define STORED(path) stored(path, (char[PATH_MAX]){0})

// A name that is not UTF-8 equals only itself.
static char *folded(const char *name) {
  utf8proc_uint8_t *result;
  int options = UTF8PROC_NULLTERM | UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD;
  return utf8proc_map((const utf8proc_uint8_t *)name, 0, &result, options) < 0 ? strdup(name) : (char *)result;
}

static int exists(const char *path) { return faccessat(backing, path, F_OK, AT_SYMLINK_NOFOLLOW) == 0; }

// Rewrites a relative path in place, to the spelling that the disk has for as much of it as exists.
static void respell(char *path) {
  char *slash = strrchr(path, '/');
  if (!slash || exists(path)) return;
  char name[PATH_MAX];
  strcpy(name, slash + 1);
  *slash = '\0';
  respell(path);
  DIR *directory = fdopendir(openat(backing, path, O_RDONLY | O_DIRECTORY));
  char *wanted = folded(name);
  for (struct dirent *entry; directory && (entry = readdir(directory));) {
    char *candidate = folded(entry->d_name);
    if (strcmp(candidate, wanted) == 0) strcpy(name, entry->d_name);
    free(candidate);
  }
  free(wanted);
  if (directory) closedir(directory);
  strcat(strcat(path, "/"), name);
}

static char *stored(const char *path, char *into) {
  snprintf(into, PATH_MAX, ".%s", path);
  respell(into);
  return into;
}

static void *start(struct fuse_conn_info *connection, struct fuse_config *config) {
  // The kernel takes two spellings for two files, so it may remember nothing about either.
  config->entry_timeout = config->attr_timeout = config->negative_timeout = 0;
  config->use_ino = config->hard_remove = config->nullpath_ok = 1;
  return NULL;
}

static int look_up(const char *path, struct stat *facts, struct fuse_file_info *file) {
  return ANSWER(file ? fstat(file->fh, facts) : fstatat(backing, STORED(path), facts, AT_SYMLINK_NOFOLLOW));
}

static int open_with_mode(const char *path, mode_t mode, struct fuse_file_info *file) {
  int fd = openat(backing, STORED(path), file->flags, mode);
  file->fh = fd;
  return ANSWER(fd);
}

static int open_file(const char *path, struct fuse_file_info *file) { return open_with_mode(path, 0, file); }

static int close_file(const char *path, struct fuse_file_info *file) { return ANSWER(close(file->fh)); }

static int list(const char *path, void *names, fuse_fill_dir_t add, off_t from, struct fuse_file_info *file,
                enum fuse_readdir_flags flags) {
  DIR *directory = fdopendir(openat(file->fh, ".", O_RDONLY));
  if (!directory) return -errno;
  for (struct dirent *entry; (entry = readdir(directory));) {
    struct stat facts = {.st_ino = entry->d_ino, .st_mode = DTTOIF(entry->d_type)};
    add(names, entry->d_name, &facts, 0, 0);
  }
  return ANSWER(closedir(directory));
}

static int read_file(const char *path, char *bytes, size_t size, off_t at, struct fuse_file_info *file) {
  ssize_t count = pread(file->fh, bytes, size, at);
  return count < 0 ? -errno : count;
}

static int write_file(const char *path, const char *bytes, size_t size, off_t at, struct fuse_file_info *file) {
  ssize_t count = pwrite(file->fh, bytes, size, at);
  return count < 0 ? -errno : count;
}

// A rename to another spelling of the same name changes the spelling.
static int move(const char *from, const char *to, unsigned flags) {
  char *source = STORED(from), *target = STORED(to);
  if (strcmp(source, target) == 0) strcpy(strrchr(target, '/'), strrchr(to, '/'));
  return ANSWER(renameat2(backing, source, backing, target, flags));
}

static int read_link(const char *path, char *target, size_t room) {
  ssize_t length = readlinkat(backing, STORED(path), target, room - 1);
  if (length >= 0) target[length] = '\0';
  return ANSWER(length);
}

static int resize(const char *path, off_t size, struct fuse_file_info *file) {
  int fd = file ? dup(file->fh) : openat(backing, STORED(path), O_WRONLY);
  int answer = ANSWER(fd < 0 ? fd : ftruncate(fd, size));
  close(fd);
  return answer;
}

static int set_mode(const char *path, mode_t mode, struct fuse_file_info *file) {
  return ANSWER(file ? fchmod(file->fh, mode) : fchmodat(backing, STORED(path), mode, 0));
}

static int set_owner(const char *path, uid_t user, gid_t group, struct fuse_file_info *file) {
  return ANSWER(file ? fchown(file->fh, user, group) : fchownat(backing, STORED(path), user, group, AT_SYMLINK_NOFOLLOW));
}

static int set_times(const char *path, const struct timespec times[2], struct fuse_file_info *file) {
  return ANSWER(file ? futimens(file->fh, times) : utimensat(backing, STORED(path), times, AT_SYMLINK_NOFOLLOW));
}

static int make_node(const char *path, mode_t mode, dev_t device) {
  return ANSWER(mknodat(backing, STORED(path), mode, device));
}

static int make_directory(const char *path, mode_t mode) { return ANSWER(mkdirat(backing, STORED(path), mode)); }

static int make_symlink(const char *target, const char *path) { return ANSWER(symlinkat(target, backing, STORED(path))); }

static int make_link(const char *from, const char *to) {
  return ANSWER(linkat(backing, STORED(from), backing, STORED(to), 0));
}

static int remove_file(const char *path) { return ANSWER(unlinkat(backing, STORED(path), 0)); }

static int remove_directory(const char *path) { return ANSWER(unlinkat(backing, STORED(path), AT_REMOVEDIR)); }

static const struct fuse_operations OPERATIONS = {
    .init = start,       .getattr = look_up,       .create = open_with_mode, .open = open_file,
    .opendir = open_file, .release = close_file,   .releasedir = close_file, .readdir = list,
    .read = read_file,   .write = write_file,      .rename = move,           .readlink = read_link,
    .truncate = resize,  .chmod = set_mode,        .chown = set_owner,       .utimens = set_times,
    .mknod = make_node,  .mkdir = make_directory,  .symlink = make_symlink,  .link = make_link,
    .unlink = remove_file, .rmdir = remove_directory,
};

int main(int count, char **words) {
  backing = open(".", O_RDONLY | O_DIRECTORY);
  umask(0);
  return fuse_main(count, words, &OPERATIONS, NULL);
}
