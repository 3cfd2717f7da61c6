package org.layeredfmm.spark.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.csv.CsvCursor;
import org.layeredfmm.spark.internal.csv.CsvTest;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.text.BadCell;
import org.layeredfmm.spark.internal.text.Numbers;

/** Seeded fuzzing. {@code -Dfuzz.rounds=N} runs more of it. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 2000);
  private static final String[] FRAGMENTS =
      "\"~,~;~\t~ ~\n~\r~#~%~.~-~+~e~D~0~999~x~y~z~qz~id~layer~\0~\ufeff~−~é~NaN~|~//".split("~");

  @Test
  void damagedCsvIsReadOrRefusedButNeverCrashes() throws IOException {
    Random random = new Random(1);
    List<String> seeds = CsvTest.spellings().toList();
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      StringBuilder text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        String fragment = random.nextBoolean() ? "" : FRAGMENTS[random.nextInt(FRAGMENTS.length)];
        text.replace(at, at + random.nextInt(3), fragment);
      }
      byte[] bytes = text.toString().getBytes(round % 8 == 0 ? StandardCharsets.UTF_16LE : UTF_8);
      try (BatchReader reader =
          new BatchReader(
              new CsvCursor("fuzz", new ByteArrayInputStream(bytes), TableKind.SOURCES),
              TableKind.SOURCES,
              Samples.BOARD)) {
        RowBatch batch = reader.next(new Findings());
        assertEquals(batch.points().size(), batch.moments().size());
        read++;
      } catch (InvalidInputException e) {
        assertTrue(e.getMessage().startsWith("fuzz"), e.getMessage());
      } catch (RuntimeException e) {
        throw new AssertionError("crashed on:\n" + text, e);
      }
    }
    assertTrue(read > ROUNDS / 20 && read < ROUNDS, "read " + read);
  }

  @Test
  void numbersAgreeWithBigDecimal() {
    Random random = new Random(2);
    for (int round = 0; round < 20 * ROUNDS; round++) {
      String text =
          random
              .ints(1 + random.nextInt(round % 2 == 0 ? 6 : 24), 0, 24)
              .mapToObj(i -> "01234567890123456789.-+e".substring(i, i + 1))
              .collect(Collectors.joining());
      if (text.matches(".*e[+-]?\\d{9,}|[+-]?\\d*\\.\\d+[+-]\\d{3}")) {
        continue; // Past BigDecimal's range, or Fortran's exponent without a letter.
      }
      double expected;
      try {
        expected = new BigDecimal(text).doubleValue();
      } catch (NumberFormatException e) {
        assertThrows(BadCell.class, () -> new Numbers('.').real(text), text);
        continue;
      }
      assertEquals(expected, new Numbers('.').real(text), 0, text);
      assertEquals(
          expected, new Numbers(',').real(text.replace('.', ',').replace('e', 'D')), 0, text);
    }
  }

  @Test
  void repeatedIdsAgreeWithSet() {
    Random random = new Random(4);
    for (int round = 0; round < ROUNDS; round++) {
      int shift = random.nextInt(58);
      long[] ids = random.longs(random.nextInt(12), -20, 20).map(id -> id << shift).toArray();
      Set<Long> seen = new HashSet<>();
      List<Long> expected =
          Arrays.stream(ids).filter(id -> !seen.add(id)).sorted().limit(1).boxed().toList();
      assertEquals(expected, RepeatedIds.smallest(ids));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "lz4", "zstd", "gzip", "brotli"})
  void damagedParquetIsReadOrRefusedButNeverCrashes(String codec, @TempDir Path folder)
      throws Exception {
    Path file = folder.resolve("a.parquet");
    Samples.duckDb(
        "COPY (SELECT i id, i/8 x, 1::FLOAT y, 1.5 z, 2 qz FROM range(50) t(i)) TO '"
            + file
            + "' (COMPRESSION "
            + codec
            + ")");
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(3);
    int refused = 0;
    for (int round = 0; round < ROUNDS / 20; round++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      Files.write(file, bytes);
      try {
        RowBatch batch = Samples.read(file);
        assertEquals(batch.points().size(), batch.moments().size());
      } catch (InvalidInputException e) {
        assertTrue(e.getMessage().contains("a.parquet"), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 0);
  }
}
