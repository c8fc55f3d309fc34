// Loaded into Node, to tell live data from garbage. V8's flags bound the heap but not typed arrays, and it
// lets tens of MiB of dead ones pile up. This counts both, and has V8 collect before it believes the count.
// V8's interface is reached by its symbols, as Node's headers may not be installed.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

// Places in the virtual table of v8::ArrayBuffer::Allocator, and in v8::HeapStatistics.
enum { ALLOCATE = 2, ALLOCATE_UNINITIALIZED, FREE, TABLE_HEADER = 2, TABLE_SLOTS = 16, USED_HEAP = 4 };
enum { FULL_COLLECTION = 4, ANY_COLLECTION = 31, MIB = 1 << 20 };

typedef void *allocate_fn(void *allocator, size_t size);
typedef void callback_fn(void *isolate, int type, int flags, void *data);
typedef void add_callback_fn(void *isolate, callback_fn *callback, void *data, int types);

static void *isolate, **real_table, *own_table[TABLE_HEADER + TABLE_SLOTS];
static void (*heap_statistics)(void *isolate, size_t *statistics);
static pthread_t main_thread;
static long long limit, first_heap, first_resident, buffers_after_collection;
static atomic_llong buffers;
static bool just_refused, held_too_much;

static long long used_heap(void) {
  size_t statistics[64] = {0};
  heap_statistics(isolate, statistics);
  return statistics[USED_HEAP];
}

static long long peak_resident(void) {
  struct rusage used;
  getrusage(RUSAGE_SELF, &used);
  return used.ru_maxrss * 1024LL;
}

// An array that is reserved and never touched costs nothing, here as in C.
static void hold_to(long long most) {
  held_too_much |= used_heap() - first_heap + buffers > most;
  if (!held_too_much || peak_resident() - first_resident <= limit) return;
  fputs("\nallocation failed: live data passed the memory limit\n", stderr);
  _exit(1);
}

// Only a collection makes the count fall, so its peaks are just before one and at the end.
static void check_peak(void) {
  if (isolate && pthread_equal(pthread_self(), main_thread)) hold_to(2 * limit + (limit > 10 * MIB ? limit : 10 * MIB));
}

static void before_collection(void *_, int type, int flags, void *data) { check_peak(); }

static void after_full_collection(void *_, int type, int flags, void *data) {
  buffers_after_collection = buffers;
  hold_to(limit + limit / 4 + 2 * MIB);
}

static void before_shutdown(void *_) {
  check_peak();
  isolate = NULL;
}

// When an allocation is refused, V8 makes a full collection and asks again.
static void *allocate_with(int slot, void *allocator, size_t size) {
  if (isolate && pthread_equal(pthread_self(), main_thread)) {
    just_refused = !just_refused && buffers + (long long)size > buffers_after_collection + limit / 2;
    if (just_refused) return NULL;
  }
  void *bytes = ((allocate_fn *)real_table[slot])(allocator, size);
  if (bytes) buffers += size;
  return bytes;
}

static void *allocate(void *allocator, size_t size) { return allocate_with(ALLOCATE, allocator, size); }

static void *allocate_uninitialized(void *allocator, size_t size) {
  return allocate_with(ALLOCATE_UNINITIALIZED, allocator, size);
}

static void release(void *allocator, void *bytes, size_t size) {
  buffers -= size;
  ((void (*)(void *, void *, size_t))real_table[FREE])(allocator, bytes, size);
}

static void *symbol(const char *name) {
  void *found = dlsym(RTLD_DEFAULT, name);
  if (found) return found;
  fprintf(stderr, "this Node has no %s, so its memory cannot be measured\n", name);
  _exit(70);
}

#define ADD_CALLBACK(when) \
  ((add_callback_fn *)symbol("_ZN2v87Isolate21AddGC" when "CallbackEPFvPS0_NS_6GCTypeENS_15GCCallbackFlagsEPvES4_S2_"))

void *napi_register_module_v1(void *env, void *exports) {
  // Worker threads load this too; they are held by resident memory alone.
  const char *mib = getenv("FARIO_MEMORY_MIB");
  if (real_table || !mib) return exports;
  limit = atof(mib) * MIB;
  main_thread = pthread_self();
  isolate = ((void *(*)(void))symbol("_ZN2v87Isolate10GetCurrentEv"))();
  heap_statistics = symbol("_ZN2v87Isolate17GetHeapStatisticsEPNS_14HeapStatisticsE");
  first_heap = used_heap();
  first_resident = peak_resident();

  void ***allocator = ((void *(*)(void *))symbol("_ZN2v87Isolate23GetArrayBufferAllocatorEv"))(isolate);
  real_table = *allocator;
  memcpy(own_table, real_table - TABLE_HEADER, sizeof own_table);
  void **table = own_table + TABLE_HEADER;
  table[ALLOCATE] = allocate, table[ALLOCATE_UNINITIALIZED] = allocate_uninitialized, table[FREE] = release;
  *allocator = table;

  ADD_CALLBACK("Prologue")(isolate, before_collection, NULL, ANY_COLLECTION);
  ADD_CALLBACK("Epilogue")(isolate, after_full_collection, NULL, FULL_COLLECTION);
  ((int (*)(void *, void (*)(void *), void *))symbol("napi_add_env_cleanup_hook"))(env, before_shutdown, NULL);
  // process.exit() runs no cleanup hooks.
  atexit(check_peak);
  return exports;
}
