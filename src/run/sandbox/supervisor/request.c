// Reads a request, and puts its input and files where the program will find them.
#include "supervisor.h"
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char words[WORDS_BYTES];

static char *take_word(char **rest) {
  char *word = *rest;
  *rest += strlen(word) + 1;
  return word;
}

static int receive_input(const char *path, uint32_t length) {
  int input = *path || length == 0 ? open(*path ? path : "/dev/null", O_RDONLY | O_CLOEXEC) : open_nameless_file();
  if (input < 0) die("input");
  copy_bytes(STDIN_FILENO, input, length);
  lseek(input, 0, SEEK_SET);
  return input;
}

static void make_folders_for(char *name) {
  for (char *slash = name; (slash = strchr(slash, '/')); *slash++ = '/') {
    *slash = '\0';
    mkdir(name, 0777);
  }
}

// Read-only, as a large one is.
static void receive_file(char *name, const char *path, uint32_t length) {
  make_folders_for(name);
  if (*path) {
    if (symlink(path, name) != 0) die(name);
    return;
  }
  int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0444);
  if (file < 0) die(name);
  copy_bytes(STDIN_FILENO, file, length);
  close(file);
}

bool receive_request(struct request *request, char **command) {
  struct header header;
  if (!read_exactly(STDIN_FILENO, &header, sizeof header)) return false;
  int fixed = 0;
  while (command[fixed]) fixed++;
  if (header.words_bytes > sizeof words || fixed + header.arguments >= MOST_WORDS || header.given > MOST_GIVEN ||
      header.collected > MOST_COLLECTED || !read_exactly(STDIN_FILENO, words, header.words_bytes))
    die("request");
  char *rest = words;
  request->output_bytes = header.output_bytes;
  memcpy(request->command, command, fixed * sizeof *command);
  for (uint32_t i = 0; i < header.arguments; i++) request->command[fixed++] = take_word(&rest);
  request->command[fixed] = NULL;
  request->collected_count = header.collected;
  for (uint32_t i = 0; i < header.collected; i++) make_folders_for(request->collected[i] = take_word(&rest));
  request->role = header.role;
  request->forked = header.forked, request->counted = header.counted;
  if (header.role != ALONE) request->link_from = take_word(&rest), request->link_to = take_word(&rest);
  const char *input_path = take_word(&rest);
  request->input_is_large = *input_path;
  request->input = receive_input(input_path, header.input_bytes);
  request->given_count = header.given;
  for (uint32_t i = 0; i < header.given; i++) {
    request->given[i] = take_word(&rest);
    const char *path = take_word(&rest);
    receive_file(request->given[i], path, atol(take_word(&rest)));
  }
  return true;
}
