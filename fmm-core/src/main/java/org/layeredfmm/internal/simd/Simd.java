package org.layeredfmm.internal.simd;

/** Chooses, once, between the vector kernels and their scalar twins. */
public final class Simd {
  /** True when the JVM was started with {@code --add-modules=jdk.incubator.vector}. */
  public static final boolean ENABLED =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /** Doubles in a vector register; 4 for the scalar twins, which block their loops alike. */
  public static final int LANES = ENABLED ? VectorMatrixProduct.LANES : 4;

  private Simd() {}

  /** The kernel's name in reports. */
  public static String name() {
    return ENABLED ? "vector" : "scalar";
  }
}
