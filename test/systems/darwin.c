// Makes the programs of a Linux machine meet four habits of macOS. enter.sh loads it into every process.
//
// - A named pipe holds 8 KiB.
// - No event comes while a writer waits for room, nor when the last writer has gone. xnu posts one only when a
//   read or a write returns (bsd/miscfs/fifofs/fifo_vnops.c). Here a full pipe counts as one whose writer waits,
//   which hides a few more events than macOS does.
// - Asking a socket or a named pipe for its terminal modes gives EOPNOTSUPP, and not ENOTTY.
// - A program can find its own path, and set the mode of a new pipe, although there is no /proc.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <stdarg.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <termios.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

enum { CAPACITY = 8192, DESCRIPTORS = 4096 };

// For each descriptor, what its owner has asked epoll for, if it reads a named pipe.
static uint32_t asked[DESCRIPTORS];

static int is_named_pipe(int fd) {
  struct stat file;
  struct statfs system;
  return fstat(fd, &file) == 0 && S_ISFIFO(file.st_mode) && fstatfs(fd, &system) == 0 && system.f_type != PIPEFS_MAGIC;
}

int open64(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  int fd = NEXT(open64)(path, flags, va_arg(rest, int));
  va_end(rest);
  if (fd >= 0 && is_named_pipe(fd)) fcntl(fd, F_SETPIPE_SZ, CAPACITY);
  return fd;
}

// An edge-triggered watch stays silent after an event that was dropped, until something new happens.
static int watch_edges(int epoll, int operation, int fd) {
  struct epoll_event edges = {.events = asked[fd] | EPOLLET, .data.fd = fd};
  return NEXT(epoll_ctl)(epoll, operation, fd, &edges);
}

int epoll_ctl(int epoll, int operation, int fd, struct epoll_event *event) {
  if (fd >= 0 && fd < DESCRIPTORS) {
    int reads = operation != EPOLL_CTL_DEL && event->events & EPOLLIN && is_named_pipe(fd);
    asked[fd] = reads ? event->events : 0;
    if (reads) return fcntl(fd, F_SETPIPE_SZ, CAPACITY), watch_edges(epoll, operation, fd);
  }
  return NEXT(epoll_ctl)(epoll, operation, fd, event);
}

int epoll_pwait(int epoll, struct epoll_event *events, int room, int timeout, const sigset_t *mask) {
  int count = NEXT(epoll_pwait)(epoll, events, room, timeout, mask), kept = 0;
  for (int i = 0; i < count; i++) {
    int fd = events[i].data.fd, held = 0;
    if (fd >= 0 && fd < DESCRIPTORS && asked[fd] && is_named_pipe(fd)) {
      ioctl(fd, FIONREAD, &held);
      if (held == 0 || held >= CAPACITY) continue;
      events[i].events = EPOLLIN;
      watch_edges(epoll, EPOLL_CTL_MOD, fd);
    }
    events[kept++] = events[i];
  }
  if (count <= 0 || kept > 0) return count <= 0 ? count : kept;
  errno = EINTR;
  return -1;
}

// With io_uring, libuv would not call epoll_ctl.
char *getenv(const char *name) {
  if (strcmp(name, "UV_USE_IO_URING") == 0) return "0";
  size_t length = strlen(name);
  for (char **entry = environ; entry && *entry; entry++)
    if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=') return *entry + length + 1;
  return NULL;
}

int tcgetattr(int fd, struct termios *modes) {
  struct stat file;
  if (fstat(fd, &file) != 0 || !(S_ISSOCK(file.st_mode) || is_named_pipe(fd))) return NEXT(tcgetattr)(fd, modes);
  errno = EOPNOTSUPP;
  return -1;
}

ssize_t readlink(const char *path, char *target, size_t room) {
  ssize_t length = NEXT(readlink)(path, target, room);
  if (length >= 0 || strcmp(path, "/proc/self/exe") != 0) return length;
  return NEXT(readlink)("/dev/processes/self/exe", target, room);
}

int lchmod(const char *path, mode_t mode) { return chmod(path, mode); }
