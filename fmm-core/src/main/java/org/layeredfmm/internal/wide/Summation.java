package org.layeredfmm.internal.wide;

/** The ways to convolve, from the fastest to the one that loses fewest digits. */
enum Summation {
  /** By Fourier transform. */
  TRANSFORMED,

  /**
   * By one transform for the shift's orders n ≥ 0 and another for the rest. Before it the rows are
   * multiplied by τ^(±n), which tames the growth of Hankel functions in a small box.
   */
  TILTED,

  /** Term by term. */
  DIRECT
}
