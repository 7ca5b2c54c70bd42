int collatz(int n) {
  int steps = 0;
  while (n != 1) {
    if (n < 1) return -1;
    n = n % 2 ? 3 * n + 1 : n / 2;
    steps++;
  }
  return steps;
}
