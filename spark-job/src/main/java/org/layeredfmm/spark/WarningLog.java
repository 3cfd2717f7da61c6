package org.layeredfmm.spark;

import java.util.List;
import org.slf4j.LoggerFactory;

/** Writes warnings to the driver's log, where a user who never asks for them still sees them. */
final class WarningLog {
  private List<String> last = List.of();

  /** Logs all but those of the last call: an iteration would repeat them in every step. */
  synchronized void add(List<String> warnings) {
    warnings.stream()
        .filter(warning -> !last.contains(warning))
        .forEach(LoggerFactory.getLogger(SparkFmm.class)::warn);
    last = List.copyOf(warnings);
  }
}
