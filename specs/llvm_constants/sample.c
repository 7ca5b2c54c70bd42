static const int sizes[] = {1, 2, 4, 8};

int scale(unsigned char byte, int rounds) {
  int shift = 2;
  while (rounds--)
    if (shift != 2) shift++;
  if (byte > 300) return 0;
  return sizes[shift] << shift;
}
