package org.layeredfmm.internal.layout;

/** What a job may count on when it chooses its partitions. */
public record Resources(int cores, long largestPartition) {
  /** A core's heap for each point of its partition: the work on it, and room for cached blocks. */
  private static final long BYTES_PER_POINT = 4096;

  /** Larger partitions save little of the halo. */
  private static final long USUAL_LARGEST = 1 << 19;

  /** Threads of one JVM. Their partitions, and so the result's bits, do not depend on its heap. */
  public static Resources ofThreads(int threads) {
    return new Resources(threads, threads == 1 ? 2 * USUAL_LARGEST : USUAL_LARGEST);
  }

  /** Cores that each have this much heap. */
  public static Resources ofCores(int cores, long heapBytes) {
    long fitting = Math.max(USUAL_LARGEST / 8, heapBytes / BYTES_PER_POINT);
    return new Resources(cores, Math.min(fitting, ofThreads(cores).largestPartition));
  }
}
