package dev.greyset.heapsim.generators;

/** In-degrees and out-degrees are independent, and both have a tail with exponent 2.5. */
final class PowerLawShape extends ConnectedShape {
  @Override
  public String name() {
    return "power-law";
  }

  /** P(degree >= d) = (1 + d/2)^-1.5. StrictMath gives the same bits on every JVM. */
  @Override
  int degree(int objects, Dice dice) {
    double uniform = 1 - dice.fraction();
    return (int) Math.min(objects, 2 / StrictMath.cbrt(uniform * uniform) - 2);
  }

  /** The object of rank r is drawn in proportion to r^(-2/3). */
  @Override
  int target(IntTable order, int objects, Dice dice) {
    double uniform = dice.fraction();
    return order.get((int) (uniform * uniform * uniform * objects));
  }
}
