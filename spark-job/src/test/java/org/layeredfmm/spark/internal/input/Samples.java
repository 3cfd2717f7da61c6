package org.layeredfmm.spark.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.function.Executable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/** What the tests of tables share. */
public final class Samples {
  public static final Configuration CONF = new Configuration();

  /** Air, a board from 0 down to -0.1, and a ground plane. */
  public static final Medium BOARD =
      Medium.builder()
          .frequency(1e9)
          .interfaces(0, -0.1)
          .layers(Layer.of(1), Layer.of(4.4), Layer.pec())
          .build();

  private Samples() {}

  public static RowBatch read(Object path, TableKind kind) {
    return LocalTables.read(path.toString(), kind, BOARD, CONF, warning -> {});
  }

  public static RowBatch read(Object path) {
    return read(path, TableKind.SOURCES);
  }

  public static List<String> warnings(Path path) {
    List<String> warnings = new ArrayList<>();
    LocalTables.read(path.toString(), TableKind.SOURCES, BOARD, CONF, warnings::add);
    return warnings;
  }

  /** Returns rows in the air with shuffled ids, and numbers of every size in both vectors. */
  public static RowBatch random(int size, long seed) {
    Random random = new Random(seed);
    List<Long> ids =
        new ArrayList<>(LongStream.range(0, size).map(i -> 7 * i - 50).boxed().toList());
    Collections.shuffle(ids, random);
    IntFunction<double[]> anyDoubles =
        count ->
            random
                .longs()
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .limit(count)
                .toArray();
    return new RowBatch(
        ids.stream().mapToLong(Long::longValue).toArray(),
        random.doubles(size, -1, 1).toArray(),
        random.doubles(size, -1, 1).toArray(),
        random.doubles(size, 0.1, 1).toArray(),
        new int[size],
        anyDoubles.apply(6 * size),
        anyDoubles.apply(6 * size));
  }

  /** Runs statements in DuckDB, and returns the first cell that the last one gives, if any. */
  public static String duckDb(String... statements) throws SQLException {
    String cell = "";
    try (var connection = DriverManager.getConnection("jdbc:duckdb:")) {
      for (String sql : statements) {
        try (var statement = connection.createStatement()) {
          if (statement.execute(sql)) {
            var rows = statement.getResultSet();
            cell = rows.next() ? rows.getString(1) : "";
          }
        }
      }
    }
    return cell;
  }

  public static void assertSameRows(RowBatch expected, RowBatch found) {
    assertArrayEquals(expected.ids(), found.ids());
    assertArrayEquals(expected.x(), found.x());
    assertArrayEquals(expected.y(), found.y());
    assertArrayEquals(expected.z(), found.z());
    assertArrayEquals(expected.layers(), found.layers());
    assertArrayEquals(expected.electric(), found.electric());
    assertArrayEquals(expected.magnetic(), found.magnetic());
    assertArrayEquals(expected.values(), found.values());
  }

  public static void assertRefused(Executable action, String... phrases) {
    String message = assertThrows(InvalidInputException.class, action).getMessage();
    for (String phrase : phrases) {
      assertTrue(message.contains(phrase), () -> "no \"" + phrase + "\" in: " + message);
    }
  }

  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  public static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }
}
