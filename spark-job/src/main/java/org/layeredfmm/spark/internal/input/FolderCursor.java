package org.layeredfmm.spark.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.layeredfmm.spark.internal.table.Columns;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.text.Numbers;

/** Adds to a file's columns those that the names of its folders give. */
final class FolderCursor implements Cursor {
  private final Cursor file;
  private final int fileColumns;
  private final List<String> columns;
  private final List<String> values = new ArrayList<>();
  private final Numbers numbers = new Numbers('.');

  FolderCursor(Cursor file, Map<String, String> folderValues) {
    this.file = file;
    columns = new ArrayList<>(file.columns());
    fileColumns = columns.size();
    List<String> present = columns.stream().map(Columns::canonical).toList();
    for (Map.Entry<String, String> entry : folderValues.entrySet()) {
      if (!present.contains(Columns.canonical(entry.getKey()))) {
        columns.add(entry.getKey());
        values.add(entry.getValue());
      }
    }
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public void select(Set<Integer> selected) {
    file.select(selected.stream().filter(i -> i < fileColumns).collect(Collectors.toSet()));
  }

  @Override
  public boolean next() {
    return file.next();
  }

  @Override
  public String place() {
    return file.place();
  }

  @Override
  public double real(int column) {
    return column < fileColumns
        ? file.real(column)
        : numbers.real(values.get(column - fileColumns));
  }

  @Override
  public void complex(int column, double[] into, int at) {
    if (column < fileColumns) {
      file.complex(column, into, at);
    } else {
      numbers.complex(values.get(column - fileColumns), into, at);
    }
  }

  @Override
  public Optional<String> unreadIndex() {
    return file.unreadIndex();
  }

  @Override
  public long whole(int column) {
    return column < fileColumns
        ? file.whole(column)
        : numbers.whole(values.get(column - fileColumns));
  }

  @Override
  public void close() {
    file.close();
  }
}
