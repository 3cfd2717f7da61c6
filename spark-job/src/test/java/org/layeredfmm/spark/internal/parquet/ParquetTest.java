package org.layeredfmm.spark.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.spark.internal.input.Samples.assertRefused;
import static org.layeredfmm.spark.internal.input.Samples.assertSameRows;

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
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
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
