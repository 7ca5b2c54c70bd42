// Each line that should get a warning says so.
#include <stdlib.h>

struct point { int x, y; };

static void set_x(struct point *point) { point->x = 1; }
static int get_y(struct point *point) { return point->y; } // warning

int on_one_path(int flag) {
  int count;
  if (flag) count = 1;
  return count; // warning
}

int in_a_callee(void) {
  struct point point, *alias = &point;
  set_x(alias);
  return point.x + get_y(&point);
}

int on_the_heap(void) {
  struct point *point = malloc(sizeof *point);
  set_x(point);
  int x = point->x;
  return x + point->y; // warning
}
