package org.layeredfmm.internal.near;

/** What a table holds for a patch: a series that meets the tolerance, or where to cut the patch. */
sealed interface Fit permits Fit.Cut, Series {
  /** The patch must be halved along this axis. */
  record Cut(int axis) implements Fit {}
}
