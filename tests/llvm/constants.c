// Values that ranges and tests make constant, and others that look alike but are not. The test compares what
// llvm_constants finds here with what opt finds, and with a run.
#include <limits.h>
#include <stddef.h>
#include <stdint.h>

static const short table[] = {3, -4, 5};
static int first[2], second;
volatile int64_t sink;

void tests(int x, unsigned u, int *p) {
  if (p) sink = p != NULL;
  if (x != 5) sink = x == 5;
  if (x != 0) sink = (long)x == 0;
  if (x == 7) sink = x * 3;
  if (u > 10) sink = u < 5;
  if (u < 10) sink = (int)u < 0;
  if (x > 0 && x < 3 && x != 1) sink = x;
  int clamped = x;
  if (x > 100) clamped = 100;
  sink = clamped > 100;
  for (int i = 0; i < 1; i++) sink = table[i];
  switch (x & 1) { case 0: sink = 1; break; case 1: sink = 2; break; default: sink = x + 1; }
  switch (x) { case 3: sink = x + 1; }
}

void bits(int x, uint8_t byte, uint64_t wide) {
  sink = (x | 8) != 0;
  sink = (byte ^ 0x1000) > 0xfff;
  sink = (byte & 1) | 3;
  sink = (unsigned)x >> 31 < 2;
  sink = x >> 31 > 0;
  sink = wide % 10 < 10;
  sink = wide / 0x8000000000000001u < 2;
  sink = (uint8_t)((byte & 3) + 254) == 100;
  sink = (wide & 3) + INT64_MAX == 0;
  sink = (wide | 0x8000000000000000u) - 1 == 5;
  sink = (int64_t)(wide & 0x8000000000000000u) == INT64_MIN;
  sink = (unsigned)x * 2 == 0;
  sink = __builtin_popcount(x) > 32;
  unsigned known = 0xf0;
  sink = __builtin_popcount(known) + __builtin_clz(known) + __builtin_ctz(known);
}

void wrapping(void) {
  uint64_t least = 0x8000000000000000u, most = ~least;
  sink = least - 1 == most;
  sink = most + 1;
  sink = least * 3 + (least >> 63) + (most << 1);
  sink = (int64_t)least / 2 + (int64_t)least % 7;
  uint8_t counter = 250;
  for (int i = 0; i < 9; i++) sink = ++counter == 0;
}

void addresses(int c) {
  int local[2], *p = first, *q = c ? &first[1] : &second;
  sink = p == first;
  sink = p == &second;
  sink = q == &second;
  sink = &local[1] == NULL;
}

int main(void) {
  static const int64_t inputs[] = {0, 1, 2, 3, 5, 7, 11, 101, 255, -1, INT_MIN, INT_MAX, INT64_MIN, INT64_MAX};
  for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
    tests(inputs[i], inputs[i], i % 2 ? first : NULL);
    bits(inputs[i], inputs[i], inputs[i]);
    addresses(inputs[i]);
  }
  wrapping();
}
