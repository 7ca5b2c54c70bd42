// Cases for llvm_taint. Each line that should get a warning says so, and no other may get one.
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct request { char user[16], path[16]; };
struct settings { char *shell, *editor; };

static char *duplicate(const char *text) {
  char *copy = malloc(strlen(text) + 1);
  return strcpy(copy, text);
}
static void copy_by_hand(char *to, const char *from) { while ((*to++ = *from++)) {} }
static void read_line(char *line) { fgets(line, 16, stdin); }
static void fetch(char **out) { *out = getenv("A"); }
static void set_editor(struct settings *s, char *editor) { s->editor = editor; }
static char *shell_of(struct settings *s) { return s->shell; }

void direct(void) { system(getenv("A")); } // warning

void assigned_again(void) {
  char *command = getenv("A");
  command = "ls";
  system(command);
}

void formatted(void) {
  char command[64];
  snprintf(command, sizeof command, "ls %s", getenv("A"));
  popen(command, "r"); // warning
}

void as_a_number(void) {
  char command[64];
  sprintf(command, "sleep %d", atoi(getenv("A")));
  system(command);
}

void in_order(void) {
  char command[64] = "ls ", *alias = command;
  system(command);
  strcat(alias, getenv("A"));
  system(command); // warning
  strcpy(command, "ls");
  system(command);
}

void allocated(void) {
  char *bad = duplicate(getenv("A")), *good = duplicate("ls");
  system(good);
  system(bad); // warning
}

void by_hand(void) {
  char bad[16], good[16];
  copy_by_hand(bad, getenv("A"));
  copy_by_hand(good, "ls");
  system(good);
  system(bad); // warning
}

void members(void) {
  struct request r, copy;
  strcpy(r.user, "me");
  read_line(r.path);
  copy = r;
  system(copy.user);
  system(copy.path); // warning
}

void setters(void) {
  struct settings s = {"sh", "ed"};
  set_editor(&s, getenv("A"));
  system(shell_of(&s));
  system(s.editor); // warning
}

void out_parameter(void) {
  char *command;
  fetch(&command);
  execl("/bin/sh", "sh", "-c", command, NULL); // warning
}

void whole_struct(void) {
  struct request r;
  read(0, &r, sizeof r);
  system(r.path); // warning
}

void scanned(void) {
  char line[32], word[32];
  scanf("%31s", line);
  sscanf(strdup(line), "%31s", word);
  system(strtok(word, ",")); // warning
}

void line_of_any_length(void) {
  char *line = NULL;
  size_t size;
  getline(&line, &size, stdin);
  system(line); // warning
}

static void run_formatted(const char *format, ...) {
  char command[64];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(command, sizeof command, format, arguments);
  va_end(arguments);
  system(command); // warning
}
void variadic(void) { run_formatted("ls %s", getenv("A")); }

static char saved[16];
static void save(const char *text) { strncpy(saved, text, 15); }
void save_input(void) { save(getenv("A")); }
void run_saved(void) { system(saved); } // warning

static void run(const char *command) { system(command); } // warning
int main(int count, char **arguments) {
  void (*action)(const char *) = run;
  char *list[] = {"ls", arguments[count - 1], NULL};
  action(arguments[1]);
  return execvp("ls", list); // warning
}

static void build(char *out, const char *name) { snprintf(out, 64, "cat %s", name); }
static char *joined(const char *a, const char *b) {
  char *both = malloc(strlen(a) + strlen(b) + 1);
  strcpy(both, a);
  strcat(both, b);
  return both;
}
void built(void) {
  char good[64], bad[64];
  build(good, "file");
  build(bad, getenv("A"));
  system(good);
  system(joined("ls ", "-l"));
  system(bad); // warning
  system(joined("ls ", getenv("A"))); // warning
}

void rebuilt(void) {
  char command[64];
  build(command, getenv("A"));
  build(command, "file");
  system(command);
}

static const char *second(const char *a, const char *b) { puts(a); return b; }
void by_position(void) { system(second(getenv("A"), "ls")); }

static const char *or_default(const char *text) { return text ? text : "ls"; }
void defaulted(void) { system(or_default(getenv("A"))); } // warning
void chosen_by_input(void) { system(strcmp(getenv("A"), "a") == 0 ? "ls" : "date"); }

static struct settings *new_settings(const char *shell, const char *editor) {
  struct settings *s = malloc(sizeof *s);
  s->shell = strdup(shell);
  s->editor = strdup(editor);
  return s;
}
void constructed(void) {
  struct settings *good = new_settings("sh", "ed"), *bad = new_settings("sh", getenv("A"));
  system(good->editor);
  system(bad->shell);
  system(bad->editor); // warning
}

void copied_bytes(void) {
  char command[64] = "ls ", *name = getenv("A");
  memcpy(command + 3, name, strlen(name) + 1);
  system(command); // warning
}

void appended_in_place(void) {
  char command[64] = "ls ";
  size_t length = strlen(command);
  fgets(command + length, 60, stdin);
  command[strcspn(command, "\n")] = 0;
  system(command); // warning
}

void by_character(void) {
  char command[64];
  int c, n = 0;
  while ((c = getchar()) != EOF) command[n++] = c;
  system(command); // warning
}

void allocated_by_the_library(void) {
  char *command;
  asprintf(&command, "ls %s", getenv("A"));
  system(command); // warning
}

void length_only(void) {
  char command[64];
  sprintf(command, "head -c %zu", strlen(getenv("A")));
  system(command);
}

void character_as_a_number(void) {
  char command[64];
  int n;
  scanf("%d", &n);
  sprintf(command, "sleep %d", n);
  system(command);
}

struct word { struct word *next; char *text; };
static struct word *prepend(struct word *rest, char *text) {
  struct word *w = malloc(sizeof *w);
  w->next = rest;
  w->text = text;
  return w;
}
void listed(void) {
  for (struct word *w = prepend(prepend(NULL, getenv("A")), "ls"); w; w = w->next)
    system(w->text); // warning
}

static char scratch[64];
void global_is_overwritten(void) {
  strcpy(scratch, getenv("A"));
  strcpy(scratch, "ls");
  system(scratch);
}

static struct settings returned_whole(void) { struct settings s = {"sh", getenv("A")}; return s; }
void by_value(void) {
  struct settings s = returned_whole();
  system(s.editor); // warning
}

static void launch(struct settings s) { system(s.shell); }
void passed_whole(void) { struct settings s = {"sh", getenv("A")}; launch(s); }

static void reset(struct settings *s) { s->editor = "ed"; }
void reset_by_a_callee(void) { struct settings s; s.editor = getenv("A"); reset(&s); system(s.editor); }

void from_options(int count, char **arguments) {
  while (getopt(count, arguments, "c:") != -1) system(optarg); // warning
}

void among_many_literals(void) {
  char mine[64];
  strcpy(mine, getenv("A"));
  char *words[] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q", mine, 0};
  execv("/bin/sh", words); // warning
}

void one_element_is_tested(void) {
  char *words[] = {"", getenv("A"), getenv("B")};
  if (strcmp(words[1], "ls") != 0) return;
  system(words[1]);
  system(words[2]); // warning
}

static char *pager = "more";
static struct { const char *name; char **value; } options[] = {{"pager", &pager}};
void through_a_table_of_options(void) {
  *options[0].value = getenv("A");
  system(pager); // warning
}
