// Cases for llvm_use_after_free. Each line that should get a warning says so, and no other may get one.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct buffer { int size; char *bytes; };
struct two { struct buffer a, b; };
struct node { struct node *next; char *name; };
struct counted { int references; char *name; };

static char *make(void) { return malloc(8); }
static void release(void *p) { if (p) free(p); }
static void release_twice_removed(void *p) { release(p); }
static void clear(struct buffer *b) { free(b->bytes); b->bytes = NULL; }
static void drop(struct buffer *b) { free(b->bytes); }
static void drop_indirectly(struct buffer *b) { drop(b); }
static char *bytes_of(struct buffer *b) { return b->bytes; }
static void fail(void) { exit(1); }

int plain(void) {
  char *p = make(), *q = make();
  free(p);
  q[0] = 1;
  return p[0]; // warning
}

void twice(int c) {
  char *p = make();
  if (c) free(p);
  free(p); // warning
}

int assigned_again(int c) {
  char *p = make();
  if (c) { free(p); p = make(); }
  return p[0];
}

int interior(void) {
  char *p = make(), *q = p + 2;
  q++;
  release_twice_removed(p);
  return *q; // warning
}

int pointer_to_pointer(void) {
  char *p = make(), **pp = &p;
  free(*pp);
  return *p; // warning
}

int stored_in_a_member(void) {
  struct buffer b;
  char *p = make();
  b.bytes = p;
  free(p);
  return b.bytes[0]; // warning
}

int alias_of_the_struct(struct buffer *b) {
  struct buffer *c = b;
  free(c->bytes);
  return b->bytes[0]; // warning
}

int replaced(struct buffer *b) {
  char *old = b->bytes;
  b->bytes = make();
  free(old);
  return b->bytes[0];
}

int cleared(struct buffer *b) {
  char *old = b->bytes;
  clear(b);
  free(b->bytes);
  return old[0]; // warning
}

int nested(struct two *t) {
  drop_indirectly(&t->a);
  t->b.bytes[0] = 1;
  return t->a.bytes[0]; // warning
}

int fetched(struct buffer *b) {
  char *p = bytes_of(b);
  drop(b);
  return p[0]; // warning
}

int copied_struct(struct buffer *b) {
  struct buffer copy = *b;
  free(b->bytes);
  return copy.bytes[0]; // warning
}

static void set_bytes(struct buffer *b, char *bytes) { b->bytes = bytes; }
int set_by_a_callee(struct buffer *b) {
  char *p = make();
  set_bytes(b, p);
  free(p);
  return b->bytes[0]; // warning
}

int either(int c) {
  char *a = make(), *b = make(), *p = a;
  if (c) p = b;
  free(a);
  return *p; // warning
}

void free_list(struct node *n) {
  while (n) {
    struct node *next = n->next;
    free(n->name);
    free(n);
    n = next;
  }
}

void free_list_badly(struct node *n) {
  for (; n; n = n->next) // warning
    free(n);
}

void elements(char **a, int n) {
  free(a[0]);
  free(a[1]);
  for (int i = 2; i < n; i++) free(a[i]);
}

int one_element(char **a, int i) {
  free(a[i]);
  return a[i][0]; // warning
}

void in_a_loop(int n) {
  char *p = make();
  for (int i = 0; i < n; i++)
    free(p); // warning
}

void fresh_each_time(int n) {
  for (int i = 0; i < n; i++) {
    char *p = make();
    p[0] = 1;
    free(p);
  }
}

static char *cache;
static void drop_cache(void) { free(cache); }
static int read_cache(void) { return cache[0]; } // warning
int global(void) {
  cache = make();
  drop_cache();
  return read_cache();
}

int through_a_function_pointer(void) {
  void (*dispose)(void *) = free;
  char *p = make();
  dispose(p);
  return puts(p); // warning
}

int moved(char *p) {
  char *q = realloc(p, 99);
  if (!q) { free(p); return 0; }
  return p[0]; // warning
}

int flagged(char *p, int c) {
  int is_freed = 0;
  if (c) { free(p); is_freed = 1; }
  return is_freed ? 0 : p[0];
}

int never_returns(char *p, int c) {
  if (c) { free(p); fail(); }
  return p[0];
}

static int consume(char *p, int c) {
  if (c) { free(p); return -1; }
  return 0;
}
int result_is_checked(char *p, int c) { return consume(p, c) ? 0 : p[0]; }
int result_is_ignored(char *p, int c) {
  consume(p, c);
  return p[0]; // warning
}

static void unref(struct counted *c) { if (--c->references == 0) free(c); }
int counted(struct counted *c) {
  c->references++;
  unref(c);
  return c->name[0];
}

static char *dangling(void) { char *p = make(); free(p); return p; }
int returned(void) { return *dangling(); } // warning
