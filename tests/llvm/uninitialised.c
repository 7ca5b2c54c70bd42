// Cases for llvm_uninitialised. Each line that should get a warning says so, and no other may get one.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct point { int x, y; };
struct line { struct point from, to; };
struct bits { unsigned low : 2, high : 3; };
struct holder { int *number; };

static void set(int *p) { *p = 1; }
static void set_indirectly(int *p) { set(p); }
static void ignore(int *p) { (void)p; }
static void set_if(int *p, int c) { if (c) *p = 1; }
static int try_to_set(int *p, int c) { if (c) return -1; *p = 1; return 0; }
static void set_point(struct point *p) { p->x = p->y = 0; }
static int *same(int *p) { return p; }
static void *allocate(size_t size) { void *p = malloc(size); if (!p) exit(1); return p; }
static void fail(void) { exit(1); }

int never(void) { int x; return x; } // warning

int both_ways(int c) { int x; if (c) x = 1; else x = 2; return x; }

int missing_case(int c) {
  int x;
  switch (c) { case 0: x = 1; break; case 1: x = 2; break; }
  return x; // warning
}

int summed(int n) {
  int sum;
  for (int i = 0; i < n; i++)
    sum += i; // warning
  return n;
}

int same_test_twice(int c) {
  int x;
  if (c) x = 1;
  puts("between");
  return c ? x : 0;
}

int another_test(int c, int d) {
  int x;
  if (c) x = 1;
  return d ? x : 0; // warning
}

int flag_on_the_other_path(int c) {
  int x, failed = 0;
  if (c) x = 1; else failed = 1;
  return failed ? 0 : x;
}

int never_returns(int c) { int x; if (c) x = 1; else fail(); return x; }

int aliases(void) {
  int x, y, *p = &x, *q = &y;
  *p = 1;
  int z = x;
  return z + *q; // warning
}

int alias_in_a_member(void) {
  int x;
  struct holder h;
  h.number = &x;
  return *h.number; // warning
}

int callees(void) {
  int x, y;
  set_indirectly(&x);
  ignore(&y);
  int z = x;
  return z + y; // warning
}

int returns_match_calls(void) {
  int x, y;
  *same(&x) = 1;
  int z = x;
  return z + *same(&y); // warning
}

int set_on_some_paths(int c) { int x; set_if(&x, c); return x; } // warning
int result_is_checked(int c) { int x; return try_to_set(&x, c) ? 0 : x; }

int nested(void) {
  struct line l;
  set_point(&l.to);
  int z = l.to.y;
  return z + l.from.y; // warning
}

int copied(void) {
  struct point a, b;
  a.x = 1;
  b = a;
  int z = b.x;
  return z + b.y; // warning
}

static int x_of(struct point p) { return p.x; }
int by_value(void) { struct point p; p.x = 1; return x_of(p); }

int bit_fields(void) { struct bits b; b.low = 1; b.high = 2; return b.low; }

int library(void) {
  struct point p;
  int x;
  memset(&p, 0, sizeof p);
  scanf("%d", &x);
  return p.y + x;
}

int text(void) {
  char set[8], unset[8];
  strcpy(set, "a");
  strcat(set, "b");
  strcat(unset, "b"); // warning
  return 0;
}

int array(void) {
  int a[4];
  for (int i = 0; i < 4; i++) a[i] = i;
  return a[2];
}

static struct point *half_made(void) {
  struct point *p = allocate(sizeof *p);
  p->x = 1;
  return p;
}
int heap(void) {
  struct point *p = half_made(), *q = calloc(1, sizeof *q);
  int z = p->x + q->y;
  return z + p->y; // warning
}

int member_on_one_path(int c) {
  struct point p;
  p.x = 1;
  if (c) p.y = 2;
  int z = p.x;
  return z + p.y; // warning
}

static struct point *made_if(int c) {
  struct point *p = malloc(sizeof *p);
  if (!p) return NULL;
  p->x = 1;
  if (c) p->y = 2;
  return p;
}
int constructor(void) {
  struct point *whole = made_if(1), *half = made_if(0);
  if (!whole || !half) return 0;
  int z = whole->y + half->x;
  return z + half->y; // warning
}

static struct point *made_or_null(int c) {
  struct point *p = malloc(sizeof *p);
  if (c) { free(p); return NULL; }
  p->x = p->y = 0;
  return p;
}
int failed_constructor(int c) { struct point *p = made_or_null(c); return p ? p->x : 0; }

static int made_in(struct point **out) {
  struct point *p = calloc(1, sizeof *p);
  if (!p) return -1;
  *out = p;
  return 0;
}
int pointer_out(void) { struct point *p; if (made_in(&p) < 0) return 0; return p->x; }
int pointer_out_unchecked(void) { struct point *p; made_in(&p); return p->x; } // warning

int element(void) { int a[3]; a[0] = a[1] = 1; int z = a[1]; return z + a[2]; } // warning

static struct point *current;
static void enrol(struct point *p) { current = p; }
static void move(void) { current->x = 1; }
int kept_by_others(void) {
  struct point p;
  enrol(&p);
  move();
  int z = p.x;
  return z + p.y; // warning
}

static int three_ways(int c, int *out) {
  if (c < 0) return -1;
  if (c == 0) return 0;
  *out = c;
  return 1;
}
int both_failures_tested(int c) {
  int x, result = three_ways(c, &x);
  if (result < 0) return -1;
  if (!result) return 0;
  return x;
}
int one_failure_tested(int c) {
  int x, result = three_ways(c, &x);
  if (result < 0) return -1;
  return x; // warning
}

enum side { LEFT, RIGHT };
static void pick(enum side side, int *out) {
  switch (side) {
    case LEFT: *out = 1; break;
    case RIGHT: *out = 2; break;
  }
}
int every_case_sets_it(enum side side) { int x; pick(side, &x); return x; }
int own_switch_lacks_a_case(int kind) {
  int x;
  switch (kind) {
    case 1: x = 1; break;
    case 2: x = 2; break;
  }
  return x; // warning
}

static void assign(const struct point *from, struct point *to) { if (from != to) *to = *from; }
int copied_unless_the_same(const struct point *from) { struct point p; assign(from, &p); return p.x; }

static int start(struct point *p, int n) { if (n > 9) return 0; p->x = n; return 1; }
static int step_if(int on, struct point *p) { return on ? p->x : 0; }
int told_by_a_flag(int n) {
  struct point p;
  int on = n > 0;
  if (on && !start(&p, n)) return 0;
  return step_if(on, &p);
}

static int next_in(int *state, int *value) {
  if (*state == 2) return *value;
  return 0;
}
int kept_with_a_state(int state) { int value; return next_in(&state, &value); }
