package org.layeredfmm.spark.internal.plot;

/** Colours for the fractions from 0 to 1, blended between equally spaced anchors. */
final class ColourMap {
  private final int[] anchors;

  private ColourMap(int... anchors) {
    this.anchors = anchors;
  }

  /** Dark to bright for a magnitude, white at zero for a signed part, a closed loop for a phase. */
  static ColourMap of(Quantity quantity) {
    return switch (quantity) {
      case MAGNITUDE -> new ColourMap(0x08061c, 0x41126e, 0x922a6b, 0xdb523c, 0xfaa424, 0xfcf8b4);
      case REAL, IMAGINARY ->
          new ColourMap(0x0c3468, 0x3a84bc, 0xa6cde2, 0xf7f6f4, 0xf5b598, 0xcb4a42, 0x6c0822);
      case PHASE -> new ColourMap(0x30183c, 0x5a7cbc, 0xeae4e6, 0xb85a4c, 0x30183c);
    };
  }

  int rgb(double fraction) {
    double position = fraction * (anchors.length - 1);
    int below = Math.min((int) position, anchors.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (anchors[below] >> shift) & 0xff;
      int to = (anchors[below + 1] >> shift) & 0xff;
      rgb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
    }
    return rgb;
  }
}
