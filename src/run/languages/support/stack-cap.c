// Preloaded into Java. A thread may ask for a stack of any size, which no flag bounds and the heap's limit
// does not count. Here none is larger than the memory limit.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>

int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size) {
  int (*set)(pthread_attr_t *, size_t) = dlsym(RTLD_NEXT, "pthread_attr_setstacksize");
  const char *mib = getenv("FARIO_MEMORY_MIB");
  size_t most = mib ? (size_t)atoll(mib) << 20 : size;
  return set(attributes, size < most ? size : most);
}
