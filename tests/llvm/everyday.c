// Everyday C, for the checkers of memory and of taint together. Each line that should get a warning says so.
#define _GNU_SOURCE
#include <err.h>
#include <error.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <unistd.h>

// Ranges of bytes.

struct pair { int a, b; };
struct colour { unsigned char r, g, b; };
struct vector { float x, y, z; };
struct slice { char *at; long size; };
struct big { long a, b, c; };
union word { long all; char bytes[8]; struct { int low, high; } half; };

static struct colour grey(int n) { struct colour c = {n, n, n}; return c; }
int three_bytes(void) { return grey(1).b; }
static struct vector scaled(struct vector v) { v.z *= v.y; return v; }
float floats(void) { struct vector v = {1, 2, 3}; return scaled(scaled(v)).y; }
static int second(struct pair p) { return p.b; }
int half_set(void) { struct pair p; p.b = 1; return second(p); }
static long size_of(struct slice s) { return s.size; }
long unused_register(void) { struct slice s; s.size = 0; return size_of(s); }
static struct pair only_b(void) { struct pair p; p.b = 1; return p; }
int half_returned(void) { return only_b().b; }
static void set_copy(struct big copy) { copy.a = 1; }
long copy_is_set(void) { struct big b; set_copy(b); return b.a; } // warning
static void set_word(union word *w) { w->all = 1; }
int other_arm(void) { union word w; set_word(&w); return w.half.high; }
int by_bytes(void) { union word w; for (int i = 0; i < 8; i++) w.bytes[i] = i; return w.half.high; }
int narrow_arm(void) { union word w; w.half.low = 1; return w.half.high; } // warning
static void wipe(void *p, size_t n) { for (char *at = p; n--;) *at++ = 0; }
int wiped(void) { struct pair p; wipe(&p, sizeof p); return p.b; }
long cleared_in_part(void) { struct big b; memset(&b, 0, sizeof &b); return b.c; } // warning
static struct big *zeroed(void) { struct big *b = malloc(sizeof *b); memset(b, 0, sizeof *b); return b; }
long cleared(void) { return zeroed()->c; }
int by_offset(void) { struct pair p; *(int *)((char *)&p + offsetof(struct pair, b)) = 1; return p.b; }
void sent_whole(int fd) { struct pair p = {1, 2}; write(fd, &p, sizeof p); }
void sent_in_part(int fd) { struct pair p; p.a = 1; write(fd, &p, sizeof p.a); }
void sent_unset(FILE *f) { struct pair p; p.a = 1; fwrite(&p, sizeof p, 1, f); } // warning

struct link { struct link *next, *before; };
struct job { int id, rank; char *name; struct link link; };
#define JOB(l) ((struct job *)((char *)(l) - offsetof(struct job, link)))
static struct job *job_of(struct link *l) { return JOB(l); }
static void rank(struct link *l) { JOB(l)->rank = 1; }
static void rank_indirectly(struct link *l) { job_of(l)->rank = 1; }
int ranked(void) { struct job j; rank(&j.link); return j.rank; }
int ranked_indirectly(void) { struct job j; rank_indirectly(&j.link); return j.rank; }
int not_numbered(void) { struct job j; rank(&j.link); return j.id; } // warning
int name_of_freed(struct link *l) { struct job *j = JOB(l); free(j->name); return *j->name; } // warning
static void number(struct link *l) { ((struct job *)((size_t)l - offsetof(struct job, link)))->id = 1; }
int numbered(void) { struct job j; number(&j.link); return j.id; }
static int blue(struct colour c) { return c.b; }
int only_blue(void) { struct colour c; c.b = 1; return blue(c); }

// Lists, counts and wrappers.

static void join(struct link *a, struct link *b) { a->next = b; b->before = a; }
static void take_out(struct link *l) { join(l->before, l->next); }
void drain(struct link *head) { while (head->next != head) { struct link *l = head->next; take_out(l); free(l); } }
void drain_jobs(struct link *head) { while (head->next != head) { struct job *j = JOB(head->next); take_out(&j->link); free(j); } }
struct item { TAILQ_ENTRY(item) all; };
TAILQ_HEAD(items, item);
void drain_queue(struct items *q) { struct item *i; while ((i = TAILQ_FIRST(q))) { TAILQ_REMOVE(q, i, all); free(i); } }
void never_taken_out(struct link *head) { while (head->next != head) free(head->next); } // warning

struct counted { atomic_int references; int value; };
static int is_last(struct counted *c) { return atomic_fetch_sub(&c->references, 1) == 1; }
static void put(struct counted *c) { if (is_last(c)) free(c); }
int still_held(struct counted *c) { atomic_fetch_add(&c->references, 1); put(c); return c->value; }

static void release(void *p) { free(p); }
void released_twice(char *p) { release(p); release(p); } // warning
static void show_if(int on, char *p) { if (on) puts(p); }
static void log_if(int on, char *p) { show_if(on, p); }
void not_shown(char *p) { free(p); log_if(0, p); printf("%p %*d", p, 1, 2); }
void shown(char *p) { free(p); log_if(1, p); } // warning
void never_set(void) { char b[4]; log_if(0, b); printf("%d%% %p", 1, b); }
static void free_all(void *first, ...) {
  va_list rest;
  va_start(rest, first);
  for (void *p; (p = va_arg(rest, void *));) free(p);
  va_end(rest);
}
int freed_from_list(char *a, char *b) { free_all(a, b, NULL); return *b; } // warning

int chosen(int c) { int a, b, *p; if (c) { a = 1; p = &a; } else { b = 1; p = &b; } return *p; }
int exits(int c) { int x; if (c) x = 1; else errx(1, "no"); return x; }
int only_complains(int c) { int x; if (c) x = 1; else error(0, 0, "no"); return x; } // warning
static jmp_buf failure;
void may_fail(void);
int jumped(void) { volatile int x; if (setjmp(failure) == 0) { x = 1; may_fail(); return 0; } return x; }
int aligned(void) { void *m; if (posix_memalign(&m, 16, 16)) return 0; int *p = m; *p = 1; return *p; }
void lines(void) { char *p = NULL; size_t n = 0; while (getline(&p, &n, stdin) > 0) { free(p); p = NULL; } }

// Text.

void one_of_two(void) { char *c = getenv("C"); if (strcmp(c, "ls") && strcmp(c, "date")) return; system(c); }
void other_than(void) { char *c = getenv("C"); if (strcmp(c, "rm")) system(c); } // warning
void checked_line(void) { char b[9]; fgets(b, 9, stdin); if (strcmp(b, "ls") == 0) system(b); }
void added_later(void) { char b[99]; fgets(b, 9, stdin); if (!strcmp(b, "ls")) { strcat(b, getenv("A")); system(b); } } // warning
void as_character(void) { char b[9]; sprintf(b, "%d %c", 1, getchar()); system(b); } // warning
void overwritten(void) { char b[99]; fgets(b, 99, stdin); strncpy(b, "ls", sizeof b); system(b); }
void copied_over(void) { char b[99]; fgets(b, 99, stdin); memcpy(b, "ls", 3); system(b); }
void prefixed(void) { char b[99]; fgets(b, 99, stdin); memcpy(b, "ls ", 3); system(b); } // warning
void environment(void) { execle("/bin/ls", "ls", (char *)NULL, environ); }
void tokens(void) { char b[99], *s; fgets(b, 99, stdin); strtok_r(b, " ", &s); system(strtok_r(NULL, " ", &s)); } // warning
static const char *allowed[] = {"ls", "date"};
void listed(void) { char *c = getenv("C"); for (int i = 0; i < 2; i++) if (!strcmp(c, allowed[i])) system(c); }
void all_compared(void) { char *c = getenv("C"); if (!strncmp(c, "ls", 3)) system(c); }
void start_compared(void) { char *c = getenv("C"); if (!strncmp(c, "ls", 2)) system(c); } // warning

// An element that is overwritten as a whole has lost its freed member.
struct row { int is_dead; char *text; };
void sweep_rows(struct row *v, int n) {
  for (int i = 0; i < n;) if (v[i].is_dead) { free(v[i].text); v[i] = v[--n]; } else i++;
}
void clear_row(struct row *v, int i) { free(v[i].text); memset(&v[i], 0, sizeof *v); free(v[i].text); }
void clear_another_row(struct row *v, int i, int j) {
  free(v[i].text);
  memset(&v[j], 0, sizeof *v);
  free(v[i].text); // warning
}

// These read nothing.
void cast_to_void(void) { int x; (void)x; }
int count_of_printed(void) { int n; printf("ab%n", &n); return n; }
void no_items(void) { char b[9]; fwrite(b, 1, 0, stdout); }

// A callee reads a member of a struct that comes in registers.
struct narrow_pair { int x, y; };
struct wide_pair { long x, y; };
static int narrow_second(struct narrow_pair p) { return p.y; }
static long wide_second(struct wide_pair p) { return p.y; }
int in_one_register(void) { struct narrow_pair p; p.x = 1; return narrow_second(p); } // warning
long in_two_registers(void) { struct wide_pair p; p.x = 1; return wide_second(p); } // warning
int only_what_is_read(void) { struct narrow_pair p; p.y = 1; return narrow_second(p); }
struct flagged { long cost; int count; _Bool is_bad; };
struct flagged make_flagged(void);
static int is_bad(struct flagged f) { return f.is_bad; }
int returned_and_passed_on(void) { struct flagged f = make_flagged(); return is_bad(f); }

// A callee that refuses null gets none.
static int get_size(struct row *r, int *size) { if (!r || !size) return -1; *size = 1; return 0; }
int size_of_row(struct row *r) { int size; (void)get_size(r, &size); return size; }

// A bit of an argument says whether the callee frees.
static void end_row(struct row *r, unsigned mode) { if (r->is_dead) mode = 0; if (mode & 4) free(r); }
int kept_row(struct row *r) { end_row(r, 3); return r->is_dead; }
int freed_row(struct row *r) { end_row(r, 5); return r->is_dead; } // warning

// Two calls are steered by one kind.
static void start_sum(struct wide_pair *s, int kind) { switch (kind) { case 1: s->x = 0; break; case 2: s->y = 0; } }
static void add_to_sum(struct wide_pair *s, int kind) { switch (kind) { case 1: s->x++; break; case 2: s->y++; } }
void sum_of_one_kind(struct row *r) { struct wide_pair s; start_sum(&s, r->is_dead); add_to_sum(&s, r->is_dead); }

// A `realloc` that fails frees nothing, also as one of two choices.
void grown_or_new(char *p) { char *larger = p ? realloc(p, 9) : malloc(9); if (larger) p = larger; free(p); }
