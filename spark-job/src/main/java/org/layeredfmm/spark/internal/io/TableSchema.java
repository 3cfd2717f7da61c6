package org.layeredfmm.spark.internal.io;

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

  boolean hasLayer() {
    return kind == TableKind.FIELDS;
  }

  List<String> columns() {
    List<String> names = new ArrayList<>(List.of("id", "x", "y", "z"));
    if (hasLayer()) {
      names.add("layer");
    }
    if (electric) {
      names.addAll(kind.vectorColumns().subList(0, Batch.PARTS));
    }
    if (magnetic) {
      names.addAll(kind.vectorColumns().subList(Batch.PARTS, 2 * Batch.PARTS));
    }
    return names;
  }

  /** Hands over the cells of a row in the order of {@link #columns}. */
  void emit(Batch batch, int row, Cells cells) {
    cells.id(batch.ids()[row]);
    cells.real(batch.x()[row]);
    cells.real(batch.y()[row]);
    cells.real(batch.z()[row]);
    if (hasLayer()) {
      cells.layer(batch.layers()[row]);
    }
    for (int part = 0; electric && part < Batch.PARTS; part++) {
      cells.real(batch.electric()[Batch.PARTS * row + part]);
    }
    for (int part = 0; magnetic && part < Batch.PARTS; part++) {
      cells.real(batch.magnetic()[Batch.PARTS * row + part]);
    }
  }

  /** Takes the cells of one row after another. The id comes first in each. */
  interface Cells {
    void id(long id);

    void layer(int layer);

    void real(double value);
  }
}
