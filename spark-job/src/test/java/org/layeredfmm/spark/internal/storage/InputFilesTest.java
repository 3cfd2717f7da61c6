package org.layeredfmm.spark.internal.storage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.spark.internal.input.Samples.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.VersionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.spark.internal.input.Samples;

class InputFilesTest {
  @TempDir Path folder;

  @Test
  void halfCopiedFileIsLeftOutUnlessItIsNamed() throws IOException {
    part("a.csv", 1);
    Path half = part("b.csv._COPYING_", 2);
    assertRows(folder, 1);
    assertRows(folder + "/*", 1);
    assertEquals(
        List.of(half + ": leaving it out, since it is still being copied"),
        Samples.warnings(folder));
    assertRows(half, 2);
  }

  @Test
  void backupIsReadWithWarning() throws IOException {
    part("a.csv", 1);
    part("a.csv~", 2);
    assertRows(folder, 1, 2);
    assertTrue(
        Samples.warnings(folder)
            .get(0)
            .contains("a.csv~: reading it, though it is named like a backup"));
  }

  @Test
  void markersOfFoldersAreNoFiles() throws IOException {
    part("layer=0/part-0.csv", 1);
    Files.createFile(folder.resolve("layer=0_$folder$"));
    assertRows(folder, 1);
    assertRows(folder + "/*", 1);
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, a Delta table",
    ".hoodie/hoodie.properties, a Hudi table",
    "_temporary/0, has not finished",
    "../metadata/v1.metadata.json, an Iceberg table"
  })
  void noPathLeadsRoundTheMarksOfATable(String mark, String phrase) throws IOException {
    Path file = part("data/layer=0/part-0.csv", 1);
    part("data/" + mark, 0);
    for (String path :
        List.of("data", "data/*", "data/*/*", "d*/*/part-*", "data/layer=0", "data/layer=0/*")) {
      assertRefused(() -> Samples.read(folder + "/" + path), phrase);
    }
    assertRows(file, 1);
  }

  @Test
  void streamHasOnlyTheFilesThatItCommitted() throws IOException {
    for (int i = 1; i <= 4; i++) {
      part("part-" + i + ".csv", i);
    }
    log("8", "part-4.csv");
    log("9.compact", "part-1.csv");
    log("10", "part-3.csv");
    assertRows(folder, 1, 3);
    assertRows(folder + "/*.csv", 1, 3);
    assertEquals(2, Samples.warnings(folder).size());
    log("11", "part-5.csv");
    assertRefused(() -> Samples.read(folder), "lacks part-5.csv");
    Files.writeString(folder.resolve("_spark_metadata/11"), "v1\n{\"path");
    assertRefused(() -> Samples.read(folder), "the stream's log is damaged");
  }

  @Test
  void resultThatIsBeingReplacedIsReadOnlyWhileItIsTheOldOne() throws IOException {
    part("part-0-old.csv", 1);
    Files.createFile(folder.resolve("_incomplete-new"));
    assertRows(folder, 1);
    part("part-0-new.csv", 2);
    assertRefused(() -> Samples.read(folder), "has not finished");
    assertRefused(() -> Samples.read(folder + "/part-*"), "has not finished");
  }

  /** No connector is loaded, whatever the class path holds, so no store is asked anything. */
  @Test
  void missingConnectorGivesTheLineToType() {
    Configuration conf = new Configuration(false);
    conf.set("fs.s3a.impl", "no.such.S3AFileSystem");
    conf.set("fs.s3a.endpoint", "http://127.0.0.1:9");
    conf.set(
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    conf.set("fs.s3a.access.key", "dummy");
    conf.set("fs.s3a.secret.key", "dummy");
    assertRefused(
        () -> InputFiles.list("s3a://bucket/a", conf, warning -> {}),
        "s3a://bucket/a: the connector",
        "add --packages org.apache.hadoop:hadoop-aws:" + VersionInfo.getVersion());
    assertRefused(
        () -> InputFiles.list("s3://bucket/a", conf, warning -> {}), "write s3a://bucket/a");
    assertRefused(
        () -> InputFiles.list("s3n://bucket/a", conf, warning -> {}), "write s3a://bucket/a");
  }

  private Path part(String name, int x) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent().normalize());
    return Files.writeString(folder.resolve(name), "x,y,z,qz\n" + x + ",0,1,1\n");
  }

  private void log(String batch, String file) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("_spark_metadata")).resolve(batch),
        "v1\n{\"path\":\"file:///moved/" + file + "\",\"size\":1,\"action\":\"add\"}");
  }

  private static void assertRows(Object path, double... x) {
    assertArrayEquals(x, Samples.read(path).x());
  }
}
