package org.layeredfmm.spark.internal.io;

/** A cell that does not hold what its column needs. The reader adds file, row and column. */
final class BadCell extends RuntimeException {
  static final String FINITE = "a finite number";
  static final String WHOLE = "a whole number from -2^63 to 2^63 - 1";

  private static final long serialVersionUID = 1L;

  BadCell(String found, String expected) {
    super("is " + found + "; expected " + expected);
  }
}
