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

  public List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("id", Content.ID, 0));
    columns.add(new Column("x", Content.X, 0));
    columns.add(new Column("y", Content.Y, 0));
    columns.add(new Column("z", Content.Z, 0));
    if (kind == TableKind.FIELDS) {
      columns.add(new Column("layer", Content.LAYER, 0));
    }
    List<String> names = kind.vectorColumns();
    for (int part = 0; electric && part < RowBatch.PARTS; part++) {
      columns.add(new Column(names.get(part), Content.ELECTRIC, part));
    }
    for (int part = 0; magnetic && part < RowBatch.PARTS; part++) {
      columns.add(new Column(names.get(RowBatch.PARTS + part), Content.MAGNETIC, part));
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
    MAGNETIC
  }

  /** A column; that of a vector is one of its six parts. */
  public record Column(String name, Content content, int part) implements Serializable {
    /** Returns a cell of any column but id and layer. */
    public double real(RowBatch batch, int row) {
      return switch (content) {
        case X -> batch.x()[row];
        case Y -> batch.y()[row];
        case Z -> batch.z()[row];
        case ELECTRIC -> batch.electric()[RowBatch.PARTS * row + part];
        case MAGNETIC -> batch.magnetic()[RowBatch.PARTS * row + part];
        case ID, LAYER -> throw new IllegalStateException(name + " holds whole numbers");
      };
    }
  }
}
