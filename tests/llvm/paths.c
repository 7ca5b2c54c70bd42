// Cases in which only some paths can be taken. Each line that should get a warning says so, and no other may get one.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct options { int has_size, size; };
struct text { int is_owned; char *bytes; };
struct list { struct list *next; int value; };
struct vector { int *items, count, room; };

static int always = 1;
static int never(void) { return 0; }

// Unset memory.

int opposite_test(int c) { int x; if (c) x = 1; return !c ? x : 0; } // warning
int after_both_tests(int c) { int x; if (c) x = 1; if (c) puts("set"); return x; } // warning
int complementary_tests(int c) { int x; if (c > 3) x = 1; if (c <= 3) x = 2; return x; }
int gap_between_tests(int c) { int x; if (c > 3) x = 1; if (c < 3) x = 2; return x; } // warning
int narrower_test(int c) { int x; if (c > 3) x = 1; return c == 5 ? x : 0; }
int test_of_a_changed_value(int c, int d) { int x; if (c) x = 1; c = d; return c ? x : 0; } // warning
int both_twice(int a, int b) { int x; if (a && b) x = 1; puts(""); if (a && b) return x; return 0; }
int one_of_both(int a, int b) { int x; if (a && b) x = 1; puts(""); if (a) return x; return 0; } // warning
int either_twice(int a, int b) { int x; if (a || b) x = 1; puts(""); if (a || b) return x; return 0; }
int same_bits(int flags) { int x; if (flags & 4) x = 1; puts(""); return flags & 4 ? x : 0; }
int same_order(int a, int b) { int x; if (a < b) x = 1; puts(""); return a >= b ? 0 : x; }
int saved_test(char *p) { int x; bool has = p != NULL; if (p) x = 1; return has ? x : 0; }
int flag(int c) { int x; bool is_set = false; if (c) { x = 1; is_set = true; } return is_set ? x : 0; }
int wrong_flag(int c) { int x; bool is_set = false; if (c) { x = 1; is_set = true; } return is_set ? 0 : x; } // warning
int expected(int c) { int x; if (__builtin_expect(!!(c > 1), 0)) x = 1; return c > 1 ? x : 0; }
int settings(void) { int x, y; if (always) x = 1; if (!never()) y = 1; return x + y; }
int dead_assignment(void) { int x; if (never()) x = 1; return x; } // warning

int two_switches(int k) {
  int x;
  switch (k) { case 1: case 2: x = 1; break; default: break; }
  switch (k) { case 2: return x; default: return 0; }
}

int chain(const char *word) {
  int x;
  if (strcmp(word, "a") == 0) x = 1;
  else if (strcmp(word, "b") == 0) x = 2;
  return x; // warning
}

int jumped_over(int c) {
  int status;
  if (c) goto out;
  status = 0;
out:
  return status; // warning
}

int search(int *a, int n) {
  int found;
  for (int i = 0; i < n; i++) if (a[i] == 7) found = i;
  return found; // warning
}

int search_with_flag(int *a, int n) {
  int found, is_found = 0;
  for (int i = 0; i < n && !is_found; i++) if (a[i] == 7) { found = i; is_found = 1; }
  return is_found ? found : -1;
}

int search_to_the_end(int *a, int n) {
  int found, i;
  for (i = 0; i < n; i++) if (a[i] > 7) { found = a[i]; break; }
  return i == n ? -1 : found;
}

int last(int *a, int n) { int x; for (int i = 0; i < n; i++) x = a[i]; return x; } // warning
int last_of_some(int *a, int n) { int x; if (n < 1) return 0; for (int i = 0; i < n; i++) x = a[i]; return x; }
int last_of_four(int *a) { int x; for (int i = 0; i < 4; i++) x = a[i]; return x; }
int last_node(struct list *l) { int x; if (!l) return 0; while (l) { x = l->value; l = l->next; } return x; }

int previous_round(int *a, int n) {
  int before, sum = 0;
  for (int i = 0; i < n; i++) { if (i > 0) sum += before; before = a[i]; }
  return sum;
}

int greatest(int *a, int n) {
  int best;
  for (int i = 0; i < n; i++) if (a[i] > best) best = a[i]; // warning
  return 0;
}

int filled(int n) {
  int *a = malloc(n * sizeof *a), sum = 0;
  for (int i = 0; i < n; i++) a[i] = i;
  for (int i = 0; i < n; i++) sum += a[i];
  return sum;
}

void counts(char *text) {
  int *seen = malloc(256 * sizeof *seen);
  if (!seen) return;
  for (; *text; text++) seen[*text & 255]++; // warning
}

static void set_if(int *p, int c) { if (c) *p = 1; }
int told_to_set(void) { int x; set_if(&x, 1); return x; }
int told_not_to_set(void) { int x; set_if(&x, 0); return x; } // warning
static void pass_on(int *p, int c) { set_if(p, c); }
int told_from_above(void) { int x; pass_on(&x, 1); return x; }
int not_told_from_above(void) { int x; pass_on(&x, 0); return x; } // warning
static int read_if(int *p, bool c) { return c ? *p : 0; }
int told_not_to_read(void) { int x; return read_if(&x, false); }

static int parse(const char *text, int *out) { if (!*text) return -1; *out = *text; return 0; }
int on_success(char *text) { int x; if (parse(text, &x) != 0) return 0; return x; }
int on_failure(char *text) { int x; if (parse(text, &x) == 0) return 0; return x; } // warning
int failure_is_only_logged(char *text) { int x, e = parse(text, &x); if (e < 0) puts("bad"); return x; } // warning
int in_a_condition(char *text, int n) { int x, sum = 0; while (n-- && !parse(text, &x)) sum += x; return sum; }

static int parse_twice(const char *text, int *out) {
  int status = parse(text, out);
  if (status) return status;
  return 0;
}
int through_a_wrapper(char *text) { int x; return parse_twice(text, &x) ? 0 : x; }

static bool find(int key, int *out) { bool found = false; if (key > 0) { *out = key; found = true; } return found; }
int is_found(int key) { int x; return find(key, &x) ? x : 0; }
int is_not_found(int key) { int x; return find(key, &x) ? 0 : x; } // warning

static int size_of(struct options *o) { return o->has_size ? o->size : 0; }
int tagged(void) { struct options o; o.has_size = 0; return size_of(&o); }

// Freed memory.

int same_test(char *p, int c) { if (c) free(p); return c ? *p : 0; } // warning
int other_side(char *p, int c) { if (c) free(p); return c ? 0 : *p; }
void freed_once(char *p, int c) { if (c == 1) free(p); if (c != 1) free(p); }
void freed_in_both(char *p, int c) { if (c > 0) free(p); if (c > 5) free(p); } // warning
int either_and_neither(char *p, int a, int b) { if (a || b) free(p); if (!a && !b) return *p; return 0; }
int dead_free(char *p) { if (!always) free(p); return *p; }
int live_free(char *p) { if (always) free(p); return always ? *p : 0; } // warning

static void finish(char *p, int takes) { puts(p + 1); if (takes) free(p); }
int lent(char *p) { finish(p, 0); return *p; }
int given(char *p) { finish(p, 1); return *p; } // warning
static void finish_all(char *p) { finish(p, 1); }
int given_through_a_wrapper(char *p) { finish_all(p); return *p; } // warning
static void finish_if(char *p, int takes) { finish(p, takes); }
int lent_through_a_wrapper(char *p) { finish_if(p, 0); return *p; }
int given_from_above(char *p) { finish_if(p, 1); return *p; } // warning

static void drop(struct text *t) { if (t->is_owned) free(t->bytes); }
int borrowed(char *p) { struct text t; t.is_owned = 0; t.bytes = p; drop(&t); return *p; }
int owned(char *p) { struct text t; t.is_owned = 1; t.bytes = p; drop(&t); return *p; } // warning

static int check(char *p) { if (*p == 'x') { free(p); return -1; } return 0; }
void freed_on_success(char *p) { if (check(p) < 0) return; free(p); }
void freed_on_failure(char *p) { if (check(p) < 0) free(p); } // warning
static void check_or_exit(char *p) { if (*p == 'x') { free(p); exit(1); } }
int survives(char *p) { check_or_exit(p); return *p; }

static void *resize(void *p, size_t n) { void *q = realloc(p, n); if (!q) exit(1); return q; }
int resized(char *p) { p = resize(p, 9); return *p; }
int old_after_resize(char *p) { char *q = resize(p, 9); *q = 1; return *p; } // warning

static void push(struct vector *v, int item) {
  if (v->count == v->room) v->items = realloc(v->items, (v->room *= 2) * sizeof item);
  v->items[v->count++] = item;
}
int pushed(struct vector *v) { push(v, 1); push(v, 2); return v->items[0]; }
int kept_across_push(struct vector *v) { int *first = &v->items[0]; push(v, 1); return *first; } // warning

void unlinked(struct list **head, int value) {
  for (struct list **at = head; *at;) {
    struct list *node = *at;
    if (node->value == value) { *at = node->next; free(node); } else at = &node->next;
  }
}

struct list *removed(struct list *head, int value) {
  struct list *before = NULL, *node = head;
  while (node) {
    if (node->value == value) {
      struct list *gone = node;
      if (before) before->next = node->next; else head = node->next;
      node = node->next;
      free(gone);
    } else { before = node; node = node->next; }
  }
  return head;
}

void removed_badly(struct list *before, int value) {
  for (struct list *node = before->next; node; node = node->next) // warning
    if (node->value == value) { before->next = node->next; free(node); } else before = node;
}

void last_round(char *p, int n) { for (int i = 0, done = 0; !done; i++) if (i == n) { free(p); done = 1; } }

int cleaned_up_twice(int c) {
  char *p = malloc(8);
  if (c) { free(p); goto out; }
  *p = 1;
out:
  free(p); // warning
  return 0;
}
