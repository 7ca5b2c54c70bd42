// Cases for llvm_taint. Each line that should get a warning says so, and no other may get one.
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
