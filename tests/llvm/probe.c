// Writes each probe's number to seen.tsv, with each of the first few different values that it is given.
#include <stdio.h>
#include <stdlib.h>

static struct { int count; long long *values; } probes[1 << 20];
static FILE *seen;

void probe(int number, long long value, int most_values) {
  if (probes[number].count == most_values) return;
  for (int i = 0; i < probes[number].count; i++)
    if (probes[number].values[i] == value) return;
  if (!seen) seen = fopen("seen.tsv", "w");
  if (!probes[number].values) probes[number].values = calloc(most_values, sizeof value);
  probes[number].values[probes[number].count++] = value;
  fprintf(seen, "%d\t%lld\n", number, value);
}
