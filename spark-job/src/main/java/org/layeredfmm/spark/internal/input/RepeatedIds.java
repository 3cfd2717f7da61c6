package org.layeredfmm.spark.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.table.Columns;
import org.layeredfmm.spark.internal.table.Cursor;

/** Finds an id that two rows share, and then those rows. */
final class RepeatedIds {
  private RepeatedIds() {}

  /** Returns the smallest id that occurs twice, if any, as a list. */
  static List<Long> smallest(long[] ids) {
    // An open hash set, several times faster than sorting. Zero marks a free slot.
    int bits = Long.SIZE - Long.numberOfLeadingZeros(ids.length + ids.length / 2L + 1);
    long[] slots = new long[1 << bits];
    int zeros = 0;
    LongStream.Builder repeated = LongStream.builder();
    for (long id : ids) {
      int slot = (int) (hash(id) >>> (Long.SIZE - bits));
      while (slots[slot] != 0 && slots[slot] != id) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (id == 0 ? ++zeros > 1 : slots[slot] == id) {
        repeated.add(id);
      }
      slots[slot] = id;
    }
    return repeated.build().min().stream().boxed().toList();
  }

  /** The finalizer of SplitMix64: every bit depends on all of the id, whatever its stride. */
  static long hash(long id) {
    long mixed = (id ^ (id >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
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
