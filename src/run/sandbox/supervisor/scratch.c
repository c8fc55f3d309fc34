// The scratch folder is never emptied here. Once a run has left anything in it, the grader gets a new one.
#include "supervisor.h"
#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/xattr.h>

enum { MOST_FILES = 10000, MOST_LOOKED_AT = 64, MOST_NAMED = 2 };

static DIR *folder;
static mode_t first_mode;
static ssize_t first_attributes;

void remember_scratch(void) {
  struct stat status;
  folder = opendir(".");
  if (!folder || fstat(dirfd(folder), &status) != 0) die("scratch folder");
  first_mode = status.st_mode;
  first_attributes = flistxattr(dirfd(folder), NULL, 0);
}

bool scratch_is_untouched(void) {
  struct stat status;
  int entries = 0;
  rewinddir(folder);
  while (entries < 3 && readdir(folder)) entries++;
  // Even its times could carry a message to the next test.
  futimens(dirfd(folder), NULL);
  return entries <= 2 && fstat(dirfd(folder), &status) == 0 && status.st_nlink > 0 &&
         status.st_mode == first_mode && flistxattr(dirfd(folder), NULL, 0) == first_attributes;
}

// A program that writes its answer to a file is told so.
size_t name_scratch_files(char *names, size_t room) {
  size_t length = 0;
  rewinddir(folder);
  struct dirent *entry;
  for (int seen = 0, named = 0; seen < MOST_LOOKED_AT && named < MOST_NAMED && (entry = readdir(folder)); seen++) {
    size_t size = strlen(entry->d_name) + 1;
    if (entry->d_name[0] == '.' || entry->d_type == DT_DIR || length + size >= room) continue;
    length += sprintf(names + length, "%s/", entry->d_name);
    named++;
  }
  return length;
}

// A tmpfs size does not bound the number of files, and an older bubblewrap cannot set one at all.
bool scratch_is_overfull(long long bytes) {
  struct statfs space;
  if (fstatfs(dirfd(folder), &space) != 0) return false;
  return (long long)(space.f_blocks - space.f_bfree) * space.f_bsize > bytes ||
         space.f_files - space.f_ffree > MOST_FILES;
}
