package org.layeredfmm.internal.layout;

/**
 * What a job may count on when it chooses its partitions.
 *
 * @param largestUncut no more points than this are cut in two for the sake of idle cores
 */
public record Resources(int cores, long largestUncut, long largestPartition) {
  /** With fewer points, the halo and the tasks of a second partition cost about what it gains. */
  private static final long USUAL_UNCUT = 1 << 14;

  /** Many threads gain even from partitions that are mostly halo, since they send nothing. */
  private static final long LEAST_UNCUT = 1 << 11;

  /** A core's heap for each point of its partition: the work on it, and room for cached blocks. */
  private static final long BYTES_PER_POINT = 4096;

  /** Larger partitions save little of the halo. */
  private static final long USUAL_LARGEST = 1 << 19;

  /** Threads of one JVM. Their partitions, and so the result's bits, do not depend on its heap. */
  public static Resources ofThreads(int threads) {
    long uncut = Math.max(LEAST_UNCUT, Math.min(USUAL_UNCUT, 2 * USUAL_UNCUT / threads));
    return new Resources(threads, uncut, threads == 1 ? 2 * USUAL_LARGEST : USUAL_LARGEST);
  }

  /** Cores that each have this much heap. */
  public static Resources ofCores(int cores, long heapBytes) {
    long fitting = Math.max(USUAL_LARGEST / 8, heapBytes / BYTES_PER_POINT);
    return new Resources(cores, USUAL_UNCUT, Math.min(fitting, ofThreads(cores).largestPartition));
  }
}
