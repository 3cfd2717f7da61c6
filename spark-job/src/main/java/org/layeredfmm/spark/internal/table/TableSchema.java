package org.layeredfmm.spark.internal.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.model.FieldSet;

/**
 * The columns of a table that is written.
 *
 * @param kind the table
 * @param electric whether it has q or E
 * @param magnetic whether it has m or H
 */
public record TableSchema(TableKind kind, boolean electric, boolean magnetic)
    implements Serializable {
  /** Returns the schema of a result. */
  public static TableSchema fields(FieldSet fields) {
    return new TableSchema(TableKind.FIELDS, fields.hasElectric(), fields.hasMagnetic());
  }

  /** Returns the columns in the order in which they are written. */
  public List<TableColumn> columns() {
    List<TableColumn> columns = new ArrayList<>();
    columns.add(new TableColumn("id", Content.ID, 0));
    if (kind.hasPositions()) {
      columns.add(new TableColumn("x", Content.X, 0));
      columns.add(new TableColumn("y", Content.Y, 0));
      columns.add(new TableColumn("z", Content.Z, 0));
    }
    if (kind == TableKind.FIELDS || kind == TableKind.MOMENTS) {
      columns.add(new TableColumn("layer", Content.LAYER, 0));
    }
    List<String> names = kind.vectorColumns();
    for (int part = 0; electric && part < RowBatch.PARTS; part++) {
      columns.add(new TableColumn(names.get(part), Content.ELECTRIC, part));
    }
    for (int part = 0; magnetic && part < RowBatch.PARTS; part++) {
      columns.add(new TableColumn(names.get(RowBatch.PARTS + part), Content.MAGNETIC, part));
    }
    for (String name : kind.valueColumns()) {
      if (!name.startsWith("alpha")) { // Particles are written as spheres.
        columns.add(new TableColumn(name, Content.VALUE, kind.valueIndex(name)));
      }
    }
    return columns;
  }

  /** The array of a batch that a column comes from. */
  public enum Content {
    ID,
    LAYER,
    X,
    Y,
    Z,
    ELECTRIC,
    MAGNETIC,
    VALUE
  }

  /** A column; its part is its place among a vector's six numbers, or among a row's values. */
  public record TableColumn(String name, Content content, int part) implements Serializable {
    /** Returns a cell of any column but id and layer. */
    public double real(RowBatch batch, int row) {
      return switch (content) {
        case X -> batch.x()[row];
        case Y -> batch.y()[row];
        case Z -> batch.z()[row];
        case ELECTRIC -> batch.electric()[RowBatch.PARTS * row + part];
        case MAGNETIC -> batch.magnetic()[RowBatch.PARTS * row + part];
        case VALUE -> batch.value(row, part);
        case ID, LAYER -> throw new IllegalStateException(name + " holds whole numbers");
      };
    }
  }
}
