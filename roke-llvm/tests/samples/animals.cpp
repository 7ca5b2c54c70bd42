struct Animal {
  virtual int legs() const = 0;
  virtual ~Animal() {}
};

struct Bird : Animal {
  Bird();
  int legs() const override { return 2; }
};

Bird::Bird() {}

void feed(Animal *);

int count_legs() {
  Animal *bird = new Bird;
  try {
    feed(bird);
  } catch (int hunger) {
    return hunger;
  }
  return bird->legs();
}
