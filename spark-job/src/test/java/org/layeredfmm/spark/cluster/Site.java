package org.layeredfmm.spark.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.Dipoles;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.storage.TextFiles;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/**
 * A folder on some file system with a medium and sources, and the check of a job's result there.
 */
final class Site {
  static final RowBatch SOURCES = Dipoles.between(-0.5, 0.5, 5000, 1);
  static final Settings SETTINGS = Dipoles.SETTINGS.withPartitions(20);
  static final RowBatch EXPECTED = Dipoles.onCore(SOURCES, SETTINGS);

  private final String root;
  private final Configuration conf;
  private final FileSystem system;

  Site(String root, Configuration conf) throws IOException {
    this.root = root;
    this.conf = conf;
    system = new Path(root).getFileSystem(conf);
    try (OutputStream medium = system.create(new Path(path("medium.conf")))) {
      medium.write(Dipoles.MEDIUM_TEXT.getBytes(UTF_8));
    }
    try (Output sources = Output.claim(path("sources"), false, List.of(), conf)) {
      sources.write(new TableSchema(TableKind.SOURCES, true, true), SOURCES);
      sources.publish(null);
    }
  }

  String path(String name) {
    return root + "/" + name;
  }

  /** Returns the options of a run from these files into the folder "fields". */
  List<String> options(String medium) {
    List<String> options = new ArrayList<>();
    options.addAll(List.of("--medium", medium, "--sources", path("sources")));
    options.addAll(List.of("--output", path("fields"), "--fields", "E,H"));
    options.addAll(List.of("--tolerance", "1e-3", "--partitions", "20"));
    return options;
  }

  /** Returns the job's whole command line. */
  List<String> run(String... more) {
    return Stream.of(List.of("run"), options(path("medium.conf")), List.of(more))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Checks that the result is whole, has the one-JVM engine's bits, and has no litter beside it.
   */
  void assertResult() throws IOException {
    Dipoles.assertSameBits(EXPECTED, read("fields"));
    assertTrue(system.exists(new Path(path("fields/_SUCCESS"))));
    assertTrue(TextFiles.read(path("fields/_report.json"), conf, 1 << 20).contains("\"vector\""));
    assertHolds("medium.conf", "sources", "fields");
  }

  /** Checks that the result is replaced only on request, and that so is a CSV file. */
  void assertReplacement() throws IOException {
    try (JavaSparkContext spark = new JavaSparkContext(Dipoles.conf("local[2]"))) {
      write("fields.csv", false, spark.parallelize(List.of(EXPECTED), 2));
      for (String name : List.of("fields", "fields.csv")) {
        JavaRDD<RowBatch> other = spark.parallelize(List.of(SOURCES), 2); // one partition is empty
        assertThrows(InvalidInputException.class, () -> write(name, false, other));
        Dipoles.assertSameBits(EXPECTED, read(name));
        write(name, true, other);
        Dipoles.assertSameBits(SOURCES, read(name));
      }
    }
    assertHolds("medium.conf", "sources", "fields", "fields.csv");
  }

  private void write(String name, boolean overwrite, JavaRDD<RowBatch> fields) {
    try (Output output = Output.claim(path(name), overwrite, List.of(), conf)) {
      output.write(TableSchema.fields(SETTINGS.fields()), fields);
      output.publish("{}");
    }
  }

  private RowBatch read(String name) {
    return LocalTables.read(path(name), TableKind.FIELDS, Dipoles.MEDIUM, conf, warning -> {})
        .sortedById();
  }

  private void assertHolds(String... names) throws IOException {
    assertEquals(
        Set.of(names),
        Stream.of(system.listStatus(new Path(root)))
            .map(file -> file.getPath().getName())
            .collect(Collectors.toSet()));
  }
}
