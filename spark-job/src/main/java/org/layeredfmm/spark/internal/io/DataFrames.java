package org.layeredfmm.spark.internal.io;

import java.util.ArrayList;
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

/** Goes between DataFrames and batches. */
public final class DataFrames {
  private DataFrames() {}

  /** Returns batches as a DataFrame. */
  public static Dataset<Row> of(SparkSession spark, JavaRDD<Batch> batches, TableSchema schema) {
    List<StructField> fields =
        schema.columns().stream()
            .map(name -> DataTypes.createStructField(name, typeOf(name), false))
            .toList();
    JavaRDD<Row> rows =
        batches.flatMap(
            batch ->
                IntStream.range(0, batch.size()).mapToObj(i -> row(schema, batch, i)).iterator());
    return spark.createDataFrame(rows, DataTypes.createStructType(fields));
  }

  /** Checks a DataFrame's columns, and returns a cursor for each of its partitions. */
  static JavaRDD<Cursor.Source> cursors(Dataset<Row> table, String name, TableKind kind) {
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

  private static DataType typeOf(String column) {
    return switch (column) {
      case "id" -> DataTypes.LongType;
      case "layer" -> DataTypes.IntegerType;
      default -> DataTypes.DoubleType;
    };
  }

  private static Row row(TableSchema schema, Batch batch, int row) {
    List<Object> values = new ArrayList<>(5 + 2 * Batch.PARTS);
    schema.emit(
        batch,
        row,
        new TableSchema.Cells() {
          @Override
          public void id(long id) {
            values.add(id);
          }

          @Override
          public void layer(int layer) {
            values.add(layer);
          }

          @Override
          public void real(double value) {
            values.add(value);
          }
        });
    return RowFactory.create(values.toArray());
  }
}
