// With main.c, one program. It includes nothing, so that its IR is the same on any machine.
struct point { char tag; long x, y; };
struct shape { int sides; struct point corners[3]; long (*area)(struct shape *); };

static long count;
static long flat(struct shape *shape) { return shape->sides + count++; }

struct shape shapes[2] = {{3, {{'a', 1, 2}}, flat}, {4, {{'b', 3, 4}}, flat}};
long *last_y = &shapes[1].corners[2].y;

__attribute__((weak)) int limit(void) { return 1; }

long height(struct shape *shape, int corner) {
  long y = shape->corners[corner].y;
  return y + shape->area(shape);
}
