struct shape;
extern struct shape shapes;
long height(struct shape *, int);
int printf(const char *, ...);
_Noreturn void exit(int);

static volatile int count;

int limit(void) { return 3; }

static int twice(int n) { return count * 2 + n; }

int main(int argc, char **argv) {
  long total = 0;
  for (int corner = 0; corner < argc; corner++) {
    switch (argv[corner][0]) {
    case 'q': exit(limit());
    case -2: total += twice(corner); break;
    default: total += height(&shapes, corner);
    }
  }
  return printf("\"total\"\t%ld\n", total);
}
