package dev.greyset.heapsim.generators;

/** Each object has 0 to 6 references, to objects anywhere in the heap. */
final class RandomShape extends ConnectedShape {
  private static final int MOST_REFERENCES = 6;

  @Override
  public String name() {
    return "random";
  }

  @Override
  int degree(int objects, Dice dice) {
    return dice.index(MOST_REFERENCES + 1);
  }

  @Override
  int target(IntTable order, int objects, Dice dice) {
    return dice.index(objects);
  }
}
