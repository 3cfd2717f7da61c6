package org.layeredfmm.internal.simd;

/** Chooses, once, between the vector kernels and their scalar twins. */
public final class Simd {
  /** True when the JVM was started with {@code --add-modules=jdk.incubator.vector}. */
  public static final boolean ENABLED =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /** Doubles in a vector register; 4 for the scalar twins, which block their loops alike. */
  public static final int LANES = ENABLED ? VectorMatrixProduct.LANES : 4;

  static {
    if (ENABLED) {
      VectorProfiles.mix();
    }
  }

  private Simd() {}

  /** The least whole number of vectors that holds so many doubles. */
  public static int padded(int doubles) {
    return (doubles + LANES - 1) & -LANES;
  }

  /** Sums a stored vector's lanes in a fixed order, which {@code reduceLanes} does not promise. */
  public static double sumLanes(double[] lanes, int at) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane += 2) {
      sum += lanes[at + lane] + lanes[at + lane + 1];
    }
    return sum;
  }

  /** The kernel's name in reports. */
  public static String name() {
    return ENABLED ? "vector" : "scalar";
  }
}
