package org.layeredfmm.spark.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.layeredfmm.model.InvalidInputException;

/** Finds an id that two rows share, and then those rows. */
final class RepeatedIds {
  private RepeatedIds() {}

  /** Returns the smallest id that occurs twice, if any, as a list. Sorts its argument. */
  static List<Long> smallest(long[] ids) {
    Arrays.sort(ids);
    for (int i = 1; i < ids.length; i++) {
      if (ids[i] == ids[i - 1]) {
        return List.of(ids[i]);
      }
    }
    return List.of();
  }

  /** Reads a table's piece again for the first two rows with this id. */
  static List<String> places(Cursor.Source source, long id) {
    List<String> places = new ArrayList<>();
    try (Cursor cursor = source.open()) {
      int column = cursor.columns().stream().map(Columns::canonical).toList().indexOf("id");
      cursor.select(Set.of(column));
      while (places.size() < 2 && cursor.next()) {
        if (cursor.whole(column) == id) {
          places.add(cursor.name() + ", " + cursor.place());
        }
      }
    }
    return places;
  }

  static InvalidInputException refusal(long id, List<String> places) {
    return new InvalidInputException(
        "%s: id %s is repeated; expected a different id in each row, or no id column"
            .formatted(String.join(" and ", places), id));
  }
}
