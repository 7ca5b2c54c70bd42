// Each line that should get a warning says so.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct job { const char *name, *command; };

static const char *same(const char *text) { return text; }
static void copy(char *to, const char *from) { strcpy(to, from); }
static void run(struct job *job) {
  system(job->name);
  system(job->command); // warning
}

void from_the_environment(void) {
  struct job job;
  job.name = same("date");
  job.command = same(getenv("EDITOR"));
  run(&job);
}

void from_input(FILE *file) {
  char line[80], command[80], fixed[80];
  fgets(line, sizeof line, file);
  copy(command, line);
  copy(fixed, "ls");
  system(fixed);
  system(command); // warning
}
