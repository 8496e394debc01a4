/*
 * Rebuilds a heap image (docs/using/heap-image.md) in the Boehm collector and times its marking.
 * Arguments: IMAGE LIVE_OBJECTS THREADS. Greyset has just written the image, so it is not validated
 * again. The program takes turns by the protocol in Turns.java, and ends when its input does.
 */
#define GC_THREADS
#include <fcntl.h>
#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "heap images are read in place, which needs a little-endian machine"
#endif

enum { HEADER_INTS = 10, FIRST_WORD = 2, GRANULE = 16, LARGEST_SMALL_OBJECT = 2048 };

/* The mark stack doubles at least once in each, so these are more than any heap needs. */
enum { MOST_CRAMPED_COLLECTIONS = 32 };

static uint64_t objects, heap_bytes, root_count, copy_bytes;

/* Each object's record in the image: number of slots, size in words, slots. */
static const uint32_t *records;

/* The copies, by half the object's position in words. The collector never scans malloc's memory. */
static void ***copies;
static char *is_live;

/* The only way into the graph. */
static void **volatile roots;

static uint64_t mark_start, mark_nanos, live_marked, dead_marked;
static unsigned long stack_entries; /* 0 until the mark stack has grown. */
static int cramped_collections;

#define EACH_OBJECT(record, word)                                                       \
  for (uint64_t word = FIRST_WORD, at = 0; word < FIRST_WORD + heap_bytes / 8;          \
       word += records[at + 1], at += 2 + (uint64_t)records[at])                        \
    for (const uint32_t *record = records + at; record; record = NULL)

static void fail(const char *problem) {
  fprintf(stderr, "error: %s\n", problem);
  exit(1);
}

static void *checked(void *memory) {
  if (!memory) fail("out of memory");
  return memory;
}

static size_t table_length(void) { return FIRST_WORD + heap_bytes / 16; }

static void map_image(const char *path) {
  struct stat file;
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0 || fstat(descriptor, &file) < 0) fail("cannot open the heap image");
  const uint32_t *image = mmap(NULL, file.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (image == MAP_FAILED) fail("cannot map the heap image");
  if (image[2] != 1) fail("the heap image is not of version 1");
  close(descriptor);
  memcpy(&objects, image + 3, 8);
  memcpy(&heap_bytes, image + 5, 8);
  memcpy(&root_count, image + 7, 8);
  records = image + HEADER_INTS;
}

/* Rounds down, since a C object has no header, but leaves room for 8-byte pointers. */
static void *allocate(const uint32_t *record) {
  size_t size = (size_t)record[1] * 8 / GRANULE * GRANULE;
  size_t pointers = record[0] * sizeof(void *);
  if (size < pointers) size = pointers;
  void *copy = checked(pointers ? GC_malloc(size) : GC_malloc_atomic(size));
  copy_bytes += GC_size(copy);
  return copy;
}

static int by_address(const void *a, const void *b) {
  uintptr_t first = *(const uintptr_t *)a, second = *(const uintptr_t *)b;
  return (first > second) - (first < second);
}

/* Objects of one class are interchangeable. Large objects, in class 0, are not. */
static size_t size_class(const uint32_t *record, void *copy) {
  size_t size = GC_size(copy);
  return size > LARGEST_SMALL_OBJECT ? 0 : size / 8 * 2 + (record[0] > 0);
}

/* Free lists hand out a block from its end. This restores the image's order in each size class. */
static void sort_copies(void) {
  enum { CLASSES = LARGEST_SMALL_OBJECT / 8 * 2 + 2 };
  uint64_t ends[CLASSES] = {0}, next[CLASSES];
  void **sorted = checked(malloc((objects + 1) * sizeof(void *)));
  EACH_OBJECT(record, word) ends[size_class(record, copies[word / 2])]++;
  for (size_t i = 1; i < CLASSES; i++) ends[i] += ends[i - 1];
  memcpy(next, ends, sizeof next);
  EACH_OBJECT(record, word) sorted[--next[size_class(record, copies[word / 2])]] = copies[word / 2];
  for (size_t i = 1; i < CLASSES; i++) {
    qsort(sorted + next[i], ends[i] - next[i], sizeof(void *), by_address);
  }
  EACH_OBJECT(record, word) {
    size_t class = size_class(record, copies[word / 2]);
    if (class > 0) copies[word / 2] = sorted[next[class]++];
  }
  free(sorted);
}

/*
 * Links only what is reachable. libgc takes stray words on its own stack for roots, and one of them
 * could otherwise have it trace all the garbage too.
 */
static void link_copies(void) {
  const uint32_t **record_of = checked(calloc(table_length(), sizeof *record_of));
  uint32_t *stack = checked(malloc((objects + 1) * sizeof *stack));
  uint64_t depth = 0;
  const uint32_t *root_words = records;
  EACH_OBJECT(record, word) {
    record_of[word / 2] = record;
    root_words = record + 2 + record[0];
  }
  roots = checked(GC_malloc((root_count + 1) * sizeof(void *)));
  void **fields = roots;
  const uint32_t *slots = root_words;
  for (uint64_t count = root_count;;) {
    for (uint64_t i = 0; i < count; i++) {
      uint32_t target = slots[i] / 2;
      fields[i] = copies[target];
      if (target != 0 && !is_live[target]) {
        is_live[target] = 1;
        stack[depth++] = target;
      }
    }
    if (depth == 0) break;
    uint32_t next = stack[--depth];
    fields = copies[next];
    count = record_of[next][0];
    slots = record_of[next] + 2;
  }
  free(stack);
  free(record_of);
}

static void build(void) {
  copies = checked(calloc(table_length(), sizeof *copies));
  is_live = checked(calloc(table_length(), sizeof *is_live));
  EACH_OBJECT(record, word) copies[word / 2] = allocate(record);
  sort_copies();
  link_copies();
}

static void on_event(GC_EventType event) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  uint64_t now = (uint64_t)time.tv_sec * 1000000000 + time.tv_nsec;
  if (event == GC_EVENT_MARK_START) mark_start = now;
  if (event == GC_EVENT_MARK_END) mark_nanos = now - mark_start;
}

static void *count_marks(void *unused) {
  EACH_OBJECT(record, word) {
    void *copy = copies[word / 2];
    if (GC_base(copy) != copy || !GC_is_marked(copy)) continue; /* An all-dead block is gone. */
    if (is_live[word / 2]) live_marked++;
    else dead_marked++;
  }
  return unused;
}

/* Only its log tells what libgc does with its mark stack. Returns a fresh one. */
static FILE *start_log(void) {
  static FILE *current;
  FILE *fresh = tmpfile();
  if (!fresh) fail("cannot make a file for libgc's log");
  GC_set_log_fd(fileno(fresh));
  if (current) fclose(current);
  return current = fresh;
}

/* Collects once, and returns whether the mark stack neither overflowed nor grew. */
static int collect(void) {
  FILE *file = start_log();
  mark_nanos = 0;
  GC_gcollect();
  if (mark_nanos == 0) fail("libgc reported no marking phase");
  int logged = 0, roomy = 1;
  rewind(file);
  for (char line[256]; fgets(line, sizeof line, file); logged = 1) {
    if (sscanf(line, "Grew mark stack to %lu", &stack_entries) == 1 ||
        strstr(line, "Mark stack overflow") || strstr(line, "No room to copy back mark stack")) {
      roomy = 0;
    }
  }
  if (!logged) fail("libgc keeps no log, so the growth of its mark stack cannot be seen");
  return roomy;
}

/*
 * A collection that overflows the mark stack rescans the heap, and only doubles the stack. A
 * long-running program is past that, so this repeats until a collection has had room.
 */
static void collect_with_room(void) {
  while (!collect()) {
    if (++cramped_collections == MOST_CRAMPED_COLLECTIONS) {
      fail("libgc's mark stack does not stop overflowing or growing");
    }
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    if (poll(&input, 1, 0) > 0 && input.revents == POLLHUP) exit(0);
  }
}

static void finish(uint64_t live, int cramped_when_ready) {
  GC_call_with_alloc_lock(count_marks, NULL);
  if (live_marked != live) fail("libgc did not mark all the live objects");
  unsigned version = GC_get_version();
  printf("note %.1f%% of the size\n", heap_bytes ? 100.0 * copy_bytes / heap_bytes : 100.0);
  printf("note %llu dead objects marked\n", (unsigned long long)dead_marked);
  printf("note libgc %u.%u.%u\n", version >> 16, version >> 8 & 0xff, version & 0xff);
  if (stack_entries > 0) printf("note mark stack grown to %lu entries\n", stack_entries);
  if (cramped_collections > cramped_when_ready) puts("note repeated a run that outgrew the stack");
}

static void serve(uint64_t live) {
  int cramped_when_ready = cramped_collections;
  for (char request[16];;) {
    puts("greyset-done");
    fflush(stdout);
    if (!fgets(request, sizeof request, stdin)) return;
    if (strcmp(request, "run\n") == 0) {
      collect_with_room();
      printf("run %llu\n", (unsigned long long)mark_nanos);
    } else if (strcmp(request, "finish\n") == 0) {
      finish(live, cramped_when_ready);
    } else if (strcmp(request, "check\n") != 0) {
      fail("unknown request");
    }
  }
}

int main(int count, char **arguments) {
  if (count != 4) fail("expected IMAGE LIVE_OBJECTS THREADS");
  setenv("GC_MARKERS", arguments[3], 1);
  setenv("GC_PRINT_STATS", "1", 1);
  unsetenv("GC_LOG_FILE");
  start_log();
  GC_set_all_interior_pointers(0); /* Otherwise every object would grow by a byte. */
  GC_set_no_dls(1); /* Scanning the libraries' data is no part of marking this graph. */
  GC_INIT();
  GC_clear_roots();
  GC_add_roots((void *)&roots, (void *)(&roots + 1));
  GC_allow_register_threads(); /* Starts the parallel markers. */
  if (GC_get_parallel() + 1 != atoi(arguments[3])) fail("libgc cannot mark on that many threads");

  map_image(arguments[1]);
  GC_disable();
  build();
  GC_enable();
  GC_set_on_collection_event(on_event);
  collect_with_room();
  serve(strtoull(arguments[2], NULL, 10));
  return 0;
}
