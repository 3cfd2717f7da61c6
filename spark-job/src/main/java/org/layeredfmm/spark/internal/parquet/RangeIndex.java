package org.layeredfmm.spark.internal.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Map;
import java.util.Optional;

/**
 * An evenly spaced index, which pandas stores in a file's metadata and not as a column.
 *
 * @param name the column that it stands for, or empty
 * @param start the first row's value
 * @param stop the bound that no value reaches
 * @param step from one row to the next
 */
record RangeIndex(String name, long start, long stop, long step) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Finds the index in a file's metadata. */
  static Optional<RangeIndex> of(Map<String, String> metadata) {
    if (!metadata.containsKey("pandas")) {
      return Optional.empty();
    }
    try {
      JsonNode index =
          JSON.readTree(String.valueOf(metadata.get("pandas"))).path("index_columns").path(0);
      if (!index.path("kind").asText().equals("range") || index.path("step").asLong() == 0) {
        return Optional.empty();
      }
      return Optional.of(
          new RangeIndex(
              index.path("name").asText(""),
              index.path("start").asLong(),
              index.path("stop").asLong(),
              index.path("step").asLong()));
    } catch (JsonProcessingException e) {
      return Optional.empty(); // pandas could not read it either, and the columns are sound.
    }
  }

  /** The metadata outlives its rows where a table is cut, filtered or partitioned. */
  boolean fits(long rows) {
    return rows == Math.max(0, -Math.floorDiv(start - stop, step));
  }

  /** Returns whether this is pandas' default, which only counts the rows. */
  boolean isDefault() {
    return name.isEmpty() && start == 0 && step == 1;
  }

  long at(long row) {
    return start + step * row;
  }
}
