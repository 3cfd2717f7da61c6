package org.layeredfmm.spark.internal.text;

/** A cell that does not hold what its column needs. The reader adds file, row and column. */
public final class BadCell extends RuntimeException {
  public static final String FINITE = "a finite number";
  public static final String WHOLE = "a whole number from -2^63 to 2^63 - 1";

  private static final long serialVersionUID = 1L;

  public BadCell(String found, String expected) {
    super("is " + found + "; expected " + expected);
  }
}
