package org.layeredfmm.spark.internal.config;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The kinds of quantity that may carry a unit, each with its units' sizes in SI. */
enum Dimension {
  FREQUENCY("mHz=1e-3 Hz=1 kHz=1e3 MHz=1e6 GHz=1e9 THz=1e12 PHz=1e15"),
  ANGULAR_FREQUENCY("rad/s=1"),
  LENGTH("pm=1e-12 nm=1e-9 um=1e-6 mm=1e-3 cm=1e-2 m=1 km=1e3 mil=25.4e-6 in=0.0254 ft=0.3048"),
  CONDUCTIVITY("uS/m=1e-6 mS/m=1e-3 S/m=1 MS/m=1e6 uS/cm=1e-4 mS/cm=0.1 S/cm=100"),
  RESISTIVITY("ohm-m=1 ohm-cm=1e-2");

  // An enum's constants are immutable, and so is this list.
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Unit> units;

  private record Unit(String symbol, BigDecimal size) {}

  Dimension(String table) {
    units =
        Arrays.stream(table.split(" ", -1))
            .map(entry -> entry.split("=", -1))
            .map(entry -> new Unit(entry[0], new BigDecimal(entry[1])))
            .toList();
  }

  /** Returns a unit's size in SI. */
  Optional<BigDecimal> size(String written) {
    String symbol =
        written
            .replaceAll("[\u00b5\u03bc]", "u") // the micro sign and the letter mu
            .replaceFirst("^(?i:ohm|\u03a9|\u2126)\\h?[-.\u00b7\u22c5*]?\\h?", "ohm-");
    return units.stream().filter(unit -> spells(symbol, unit.symbol)).findFirst().map(Unit::size);
  }

  /** Returns the units' symbols, for a message. */
  String symbols() {
    return units.stream().map(Unit::symbol).collect(Collectors.joining(", "));
  }

  /** Case is free, except where it tells milli from mega: mhz may be either, and so may Mm. */
  private static boolean spells(String written, String symbol) {
    if (symbol.startsWith("m")) {
      return written.equals(symbol);
    }
    return written.equalsIgnoreCase(symbol) && (!symbol.startsWith("M") || written.startsWith("M"));
  }
}
