package org.layeredfmm.spark.internal.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.table.Columns;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/** What reading has shown of consecutive rows: counts, causes for warnings, or a refusal. */
final class Findings implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_IGNORED = 64;

  long rows;
  boolean electric;
  boolean magnetic;

  /** The first file with an id column, and the first without; empty if there is none. */
  String withIds = "";

  String withoutIds = "";

  /** While ids ascend they are unique, and no search for a repeated one is needed. */
  boolean ascending = true;

  long firstId;
  long lastId;

  /** Tells these rows from others, should they be read again. */
  long digest;

  long nearInterface;
  String firstNearInterface = "";
  String[] ignoredColumns = {};

  /** The first file whose rows have labels that are not read as ids, and why; or empty. */
  String unreadIndex = "";

  /** The first fault, or empty. It travels as data, since Spark would retry a task that threw. */
  String refusal = "";

  /** Returns a batch's size and which vectors it has. */
  static Findings ofShape(RowBatch batch) {
    Findings shape = new Findings();
    shape.rows = batch.size();
    shape.electric = batch.electric().length > 0;
    shape.magnetic = batch.magnetic().length > 0;
    return shape;
  }

  /** Adds the findings of the rows that follow these. */
  void append(Findings next) {
    if (next.rows > 0) {
      ascending &= next.ascending && (rows == 0 || lastId < next.firstId);
      firstId = rows == 0 ? next.firstId : firstId;
      lastId = next.lastId;
      rows += next.rows;
    }
    digest += next.digest;
    electric |= next.electric;
    magnetic |= next.magnetic;
    withIds = first(withIds, next.withIds);
    withoutIds = first(withoutIds, next.withoutIds);
    nearInterface += next.nearInterface;
    firstNearInterface = first(firstNearInterface, next.firstNearInterface);
    unreadIndex = first(unreadIndex, next.unreadIndex);
    refusal = first(refusal, next.refusal);
    ignoredColumns =
        Stream.concat(Arrays.stream(ignoredColumns), Arrays.stream(next.ignoredColumns))
            .distinct()
            .limit(MOST_IGNORED)
            .toArray(String[]::new);
  }

  /** Refuses the table if these rows cannot be used. */
  void requireSound() {
    if (!refusal.isEmpty()) {
      throw new InvalidInputException(refusal);
    }
    if (!withIds.isEmpty() && !withoutIds.isEmpty()) {
      throw new InvalidInputException(
          "%s has a column id and %s has none; expected it in all files or in none"
              .formatted(withIds, withoutIds));
    }
  }

  boolean hasIds() {
    return !withIds.isEmpty();
  }

  boolean mayRepeatIds() {
    return hasIds() && !ascending;
  }

  List<String> warnings(String table, TableKind kind) {
    List<String> warnings = new ArrayList<>();
    if (rows == 0) {
      warnings.add(
          table
              + ": the table has no rows"
              + (kind == TableKind.SOURCES ? ", so every field is zero" : ""));
    }
    if (!unreadIndex.isEmpty()) {
      warnings.add(
          unreadIndex
              + ", so the rows are numbered from 0; to keep it, store it as a column named id");
    }
    if (ignoredColumns.length > 0) {
      warnings.add(table + ": ignoring the columns " + Columns.list(List.of(ignoredColumns)));
    }
    if (nearInterface > 0) {
      warnings.add(
          "%s (points like this: %s); the field jumps there, so if the point is meant to be on it, %s"
              .formatted(firstNearInterface, nearInterface, "give z exactly, as a 64-bit number"));
    }
    return warnings;
  }

  private static String first(String earlier, String later) {
    return earlier.isEmpty() ? later : earlier;
  }
}
