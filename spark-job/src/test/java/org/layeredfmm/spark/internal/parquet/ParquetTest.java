package org.layeredfmm.spark.internal.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.spark.internal.input.Samples.assertRefused;
import static org.layeredfmm.spark.internal.input.Samples.assertSameRows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.JsonType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.spark.internal.input.Samples;
import org.layeredfmm.spark.internal.table.RowBatch;

/** Parquet from a writer that shares no code with the reader. */
class ParquetTest {
  private static final int SIZE = 5000;
  private static final String TABLE =
      "SELECT i * 3 id, i::DOUBLE x, 2::DOUBLE y, 1::DOUBLE z, (i % 7)::DOUBLE qy_im FROM range(5000) t(i)";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "COMPRESSION uncompressed",
        "COMPRESSION snappy",
        "COMPRESSION gzip",
        "COMPRESSION zstd",
        "COMPRESSION lz4",
        "COMPRESSION brotli",
        "PARQUET_VERSION v2",
        "ROW_GROUP_SIZE 2048",
        "PER_THREAD_OUTPUT",
        "PARTITION_BY (qy_im, z)",
        "PARTITION_BY (qy_im), WRITE_PARTITION_COLUMNS"
      })
  void eachLayoutGivesTheSameRows(String options, @TempDir Path folder) throws SQLException {
    assertSameRows(expected(), Samples.read(copy(TABLE, folder, options)).sortedById());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FLOAT",
        "DOUBLE",
        "SMALLINT",
        "INTEGER",
        "BIGINT",
        "USMALLINT",
        "UINTEGER",
        "UBIGINT",
        "HUGEINT",
        "DECIMAL(8,2)",
        "DECIMAL(18,6)",
        "DECIMAL(38,20)",
        "VARCHAR"
      })
  void eachTypeGivesTheSameRows(String type, @TempDir Path folder) throws SQLException {
    String query =
        "SELECT [1] list, {'a': 1} nest, id::T \"ID\", x::T \"X\", y::T y, z::T z, qy_im::T \"Qy_Im\", 0::T layer"
            .replace("::T", "::BIGINT::" + type);
    assertSameRows(expected(), Samples.read(copy(query + " FROM (" + TABLE + ")", folder, "")));
  }

  @Test
  void valuesAtTheEndsOfTheirTypesAreExact(@TempDir Path folder) throws SQLException {
    RowBatch table =
        Samples.read(
            copy(
                "SELECT 9223372036854775807::UBIGINT id, 4294967295::UINTEGER x, 0.1::FLOAT y,"
                    + " -0.1::DECIMAL(38,30) z, 18446744073709551615::UBIGINT qx",
                folder,
                ""));
    assertEquals(Long.MAX_VALUE, table.ids()[0]);
    assertEquals(4294967295.0, table.x()[0]);
    assertEquals(0.1f, table.y()[0]);
    assertEquals(-0.1, table.z()[0]);
    assertEquals(0x1p64, table.electric()[0]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          if(id = 9000, NULL, x) AS x | row 3000 (id 9000): x is null; expected a finite number
          if(id = 3, 'nan'::DOUBLE, y) AS y | row 1 (id 3): y is NaN; expected a finite number
          '-inf'::FLOAT AS qy_im | row 0 (id 0): qy_im is -Infinity
          nullif(id, 6) AS id | row 2: id is null
          if(id = 12000, 3, id) AS id | row 4000: id 3 is repeated
          18446744073709551615::UBIGINT AS id | id is '18446744073709551615'; expected a whole number
          (id + 16777216)::FLOAT AS id | may have been rounded
          [x] AS x | column x is declared as
          DATE '2024-01-02' AS z | expected a float, double, integer or decimal
          '1,5' AS z | expected a number with a decimal point
          """)
  void eachFaultIsNamed(String change, String phrase, @TempDir Path folder) throws SQLException {
    Path file =
        copy(
            "SELECT * REPLACE (" + change + ") FROM (" + TABLE + ")",
            folder,
            "ROW_GROUP_SIZE 2048");
    assertRefused(() -> Samples.read(file), file.toString(), phrase);
  }

  @Test
  void evenlySpacedIndexOfPandasGivesTheIds(@TempDir Path folder) throws SQLException {
    Path file = indexed(folder.resolve("a"), "\"id\"", 0, 15000, 3);
    assertSameRows(expected(), Samples.read(file));
    assertEquals(List.of(), Samples.warnings(file));
    assertEquals(7 - 2 * 4999, Samples.read(indexed(file, "\"ID\"", 7, -9992, -2)).ids()[4999]);
    assertEquals(List.of(), Samples.warnings(indexed(file, "null", 0, 5000, 1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    null | 5001 | its index has no name
    "coil" | 5001 | its index is named 'coil'
    "id" | 9000 | is that of a table with other rows
    """)
  void indexThatIsNotReadGivesWarning(String name, int stop, String phrase, @TempDir Path folder)
      throws SQLException {
    Path file = indexed(folder.resolve("a"), name, 1, stop, 1);
    assertEquals(0, Samples.read(file).ids()[0]);
    assertTrue(Samples.warnings(file).get(0).contains(phrase), Samples.warnings(file)::toString);
  }

  @Test
  void storedIndexWithoutNameGivesWarning(@TempDir Path folder) throws SQLException {
    Path file = copy("SELECT * RENAME (id AS __index_level_0__) FROM (" + TABLE + ")", folder, "");
    assertTrue(Samples.warnings(file).get(0).contains("its index has no name"));
  }

  @Test
  void filesWhoseIndexesClashAreNumberedThrough(@TempDir Path folder) throws SQLException {
    indexed(folder.resolve("a"), "\"id\"", 1, 5001, 1);
    indexed(folder.resolve("b"), "\"id\"", 5001, 10001, 1);
    assertEquals(10_000, Samples.read(folder).ids()[9999]);
    indexed(folder.resolve("b"), "\"id\"", 1, 5001, 1);
    assertEquals(9999, Samples.read(folder).ids()[9999]);
    assertTrue(Samples.warnings(folder).get(0).contains("clashes with the other files'"));
  }

  /** Arrow once wrote raw blocks under the codec that Hadoop frames. */
  @Test
  void rawBlocksUnderTheOldNameOfLz4AreRead(@TempDir Path folder) throws Exception {
    Path file = copy(TABLE, folder, "COMPRESSION lz4_raw");
    rewriteFooter(
        file,
        footer ->
            footer
                .getRow_groups()
                .forEach(
                    group ->
                        group
                            .getColumns()
                            .forEach(
                                column -> column.getMeta_data().setCodec(CompressionCodec.LZ4))),
        UnaryOperator.identity());
    assertEquals("LZ4", Samples.duckDb("SELECT compression FROM parquet_metadata('" + file + "')"));
    assertSameRows(expected(), Samples.read(file));
  }

  @Test
  void logicalTypeOfTheFutureMattersOnlyInAColumnThatIsRead(@TempDir Path folder) throws Exception {
    assertSameRows(expected(), Samples.read(withUnknownType("shape", folder)));
    assertRefused(
        () -> Samples.read(withUnknownType("qx", folder)), "column qx has an unknown logical type");
  }

  @Test
  void tableWithoutRowsIsEmpty(@TempDir Path folder) throws SQLException {
    assertEquals(0, Samples.read(copy(TABLE + " LIMIT 0", folder, "")).size());
  }

  @Test
  void endlesslyNestedSchemaIsRefused(@TempDir Path folder) throws IOException {
    List<SchemaElement> schema = new ArrayList<>();
    for (int depth = 0; depth < 50_000; depth++) {
      schema.add(
          new SchemaElement("a")
              .setRepetition_type(FieldRepetitionType.REQUIRED)
              .setNum_children(1));
    }
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(new FileMetaData(1, schema, 0, List.of()), footer);
    byte[] magic = "PAR1".getBytes(UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(footer.size() + 12).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(magic).put(footer.toByteArray()).putInt(footer.size()).put(magic);
    Path file = Files.write(folder.resolve("a.parquet"), bytes.array());
    assertRefused(() -> Samples.read(file), "nested too deeply");
  }

  @Test
  void truncatedFileIsRefused(@TempDir Path folder) throws Exception {
    Path file = copy(TABLE, folder, "");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1000));
    assertRefused(() -> Samples.read(file), "cut short");
  }

  @Test
  void folderThatMayHoldStaleOrTooFewRowsIsRefused(@TempDir Path folder) throws Exception {
    copy(TABLE, folder, "");
    Path marker = Files.createDirectory(folder.resolve("_temporary"));
    assertRefused(() -> Samples.read(folder), "has not finished");
    Files.move(marker, folder.resolve("_delta_log"));
    assertRefused(() -> Samples.read(folder), "Delta table");
  }

  private static Path copy(String query, Path folder, String options) throws SQLException {
    Path path = folder.resolve("table");
    Samples.duckDb(
        "COPY (%s) TO '%s' (FORMAT parquet%s)"
            .formatted(query, path, options.isEmpty() ? "" : ", " + options));
    return path;
  }

  /** Writes the table as pandas does one whose index is a range. */
  private static Path indexed(Path file, String name, int start, int stop, int step)
      throws SQLException {
    String pandas =
        "{\"index_columns\": [{\"kind\": \"range\", \"name\": %s, \"start\": %d, \"stop\": %d, \"step\": %d}]}"
            .formatted(name, start, stop, step);
    Samples.duckDb(
        "COPY (SELECT * EXCLUDE id FROM (%s)) TO '%s' (FORMAT parquet, ROW_GROUP_SIZE 2048, KV_METADATA {pandas: '%s'})"
            .formatted(TABLE, file, pandas));
    return file;
  }

  private static Path withUnknownType(String column, Path folder) throws Exception {
    Path file = copy("SELECT *, 1::DOUBLE " + column + " FROM (" + TABLE + ")", folder, "");
    // In Thrift's compact form: field 10 of the element, then its member 12, which becomes 2555.
    String json = column + "l\u00cc\0\0";
    String unknown = column + "l\f\u00f6\47\0\0";
    rewriteFooter(
        file,
        footer -> footer.getSchema().get(6).setLogicalType(LogicalType.JSON(new JsonType())),
        text -> {
          assertTrue(text.contains(json));
          return text.replace(json, unknown);
        });
    return file;
  }

  /** Changes a file's footer, first as objects and then as text of one character a byte. */
  private static void rewriteFooter(
      Path file, Consumer<FileMetaData> change, UnaryOperator<String> respell) throws IOException {
    byte[] old = Files.readAllBytes(file);
    int size = ByteBuffer.wrap(old).order(ByteOrder.LITTLE_ENDIAN).getInt(old.length - 8);
    int start = old.length - 8 - size;
    FileMetaData metadata = Util.readFileMetaData(new ByteArrayInputStream(old, start, size));
    change.accept(metadata);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Util.writeFileMetaData(metadata, out);
    byte[] footer = respell.apply(out.toString(ISO_8859_1)).getBytes(ISO_8859_1);
    ByteBuffer bytes =
        ByteBuffer.allocate(start + footer.length + 8).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(old, 0, start).put(footer).putInt(footer.length).put(old, 0, 4);
    Files.write(file, bytes.array());
  }

  private static RowBatch expected() {
    RowBatch table = RowBatch.allocate(SIZE, true, false);
    for (int i = 0; i < SIZE; i++) {
      table.ids()[i] = 3L * i;
      table.x()[i] = i;
      table.y()[i] = 2;
      table.z()[i] = 1;
      table.electric()[6 * i + 3] = i % 7;
    }
    return table;
  }
}
