package org.layeredfmm.spark.internal.frame;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.table.Columns;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/** Goes between DataFrames and batches. */
public final class DataFrames {
  private DataFrames() {}

  /** Returns batches as a DataFrame. */
  public static Dataset<Row> of(SparkSession spark, JavaRDD<RowBatch> batches, TableSchema schema) {
    List<TableSchema.TableColumn> columns = schema.columns();
    List<StructField> fields =
        columns.stream()
            .map(column -> DataTypes.createStructField(column.name(), typeOf(column), false))
            .toList();
    JavaRDD<Row> rows =
        batches.flatMap(
            batch ->
                IntStream.range(0, batch.size()).mapToObj(i -> row(columns, batch, i)).iterator());
    return spark.createDataFrame(rows, DataTypes.createStructType(fields));
  }

  /** Checks a DataFrame's columns, and returns a cursor for each of its partitions. */
  public static JavaRDD<Cursor.Source> cursors(Dataset<Row> table, String name, TableKind kind) {
    List<String> names = List.of(table.columns());
    List<Integer> used = new Columns(name, names, kind).used().stream().sorted().toList();
    for (int column : used) {
      DataType type = table.schema().fields()[column].dataType();
      if (!(type instanceof NumericType || type instanceof StringType)) {
        throw new InvalidInputException(
            "%s: column %s has type %s; expected a float, double, integer or decimal"
                .formatted(name, names.get(column), type.simpleString()));
      }
    }
    // Columns are picked by position, since a name may hold dots or quotes.
    String[] numbered =
        IntStream.range(0, names.size()).mapToObj(i -> "c" + i).toArray(String[]::new);
    return table
        .toDF(numbered)
        .selectExpr(used.stream().map(i -> numbered[i]).toArray(String[]::new))
        .javaRDD()
        .mapPartitionsWithIndex(
            (index, rows) ->
                List.<Cursor.Source>of(() -> new RowCursor(name, names, used, index, rows))
                    .iterator(),
            false);
  }

  private static DataType typeOf(TableSchema.TableColumn column) {
    return switch (column.content()) {
      case ID -> DataTypes.LongType;
      case LAYER -> DataTypes.IntegerType;
      default -> DataTypes.DoubleType;
    };
  }

  private static Row row(List<TableSchema.TableColumn> columns, RowBatch batch, int row) {
    Object[] cells = new Object[columns.size()];
    for (int i = 0; i < cells.length; i++) {
      switch (columns.get(i).content()) {
        case ID -> cells[i] = batch.ids()[row];
        case LAYER -> cells[i] = batch.layers()[row];
        default -> cells[i] = columns.get(i).real(batch, row);
      }
    }
    return RowFactory.create(cells);
  }
}
