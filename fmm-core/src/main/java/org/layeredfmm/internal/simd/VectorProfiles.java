package org.layeredfmm.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * Shows the JIT compiler both kinds of vector before it compiles any code that they share.
 *
 * <p>Shared code that was compiled for one kind traps on the other. C2 counts such a trap once for
 * each operation of a kernel, and past a hundred it leaves the remaining operations to objects on
 * the heap. That made long kernels several times slower in about one run in four.
 */
final class VectorProfiles {
  /** Enough for the shared methods to be profiled, and too few for C2. */
  private static final int ROUNDS = 600;

  private VectorProfiles() {}

  static void mix() {
    FloatVector floats = FloatVector.broadcast(FloatVector.SPECIES_PREFERRED, 0f);
    DoubleVector doubles = DoubleVector.broadcast(DoubleVector.SPECIES_PREFERRED, 0.0);

    for (int round = 0; round < ROUNDS; round++) {
      floats = floats.add(floats);
      doubles = doubles.add(doubles);
    }
  }
}
