#include "supervisor.h"
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

_Noreturn void die(const char *what) {
  perror(what);
  exit(70);
}

bool read_exactly(int fd, void *bytes, size_t count) {
  for (size_t done = 0; done < count;) {
    ssize_t got = read(fd, (char *)bytes + done, count - done);
    if (got == 0 || (got < 0 && errno != EINTR)) return false;
    if (got > 0) done += got;
  }
  return true;
}

bool write_exactly(int fd, const void *bytes, size_t count) {
  for (size_t done = 0; done < count;) {
    ssize_t put = write(fd, (const char *)bytes + done, count - done);
    if (put < 0 && errno != EINTR) return false;
    if (put > 0) done += put;
  }
  return true;
}

void write_all(int fd, const void *bytes, size_t count) {
  if (!write_exactly(fd, bytes, count)) die("write");
}

// In small pieces: a child's peak memory starts from the supervisor's, which must stay tiny.
void copy_bytes(int from, int to, size_t count) {
  char piece[16384];
  while (count > 0) {
    size_t size = count < sizeof piece ? count : sizeof piece;
    if (!read_exactly(from, piece, size)) die("read");
    write_all(to, piece, size);
    count -= size;
  }
}

// The sandbox forbids memfd_create, but there the scratch folder is in memory too.
int open_nameless_file(void) {
  int fd = memfd_create("fario", MFD_CLOEXEC);
  if (fd < 0) fd = open(".", O_TMPFILE | O_EXCL | O_RDWR | O_CLOEXEC, 0600);
  if (fd < 0) die("temporary file");
  return fd;
}

double clock_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}
