package org.layeredfmm.spark.internal.launch;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The classes of a run, parsed and verified ahead of time. An archive is recorded once, from a
 * small run of submit/fmm, and lies with the fetched jars.
 */
enum ClassArchive {
  CORE("core", 1000, "sources.csv", "--engine core"),
  SPARK("spark", 20, "sources", "--master local[2] --tolerance 1e-2");

  /** Names, to that small run, the file to record. */
  private static final String RECORDING = "FMM_RECORD_CLASSES";

  /** What could send the small run to a site's cluster, or change its class path. */
  private static final List<String> SITE_VARIABLES =
      List.of(
          "SPARK_HOME",
          "SPARK_CONF_DIR",
          "HADOOP_CONF_DIR",
          "YARN_CONF_DIR",
          "SPARK_DIST_CLASSPATH");

  private static final String MEDIUM =
      "units = normalized, omega = 1, interfaces = [0], layers = [{}, {epsilon = 2}]";

  private final String engine;
  private final int pointsPerLayer;
  private final String sources;
  private final String options;

  ClassArchive(String engine, int pointsPerLayer, String sources, String options) {
    this.engine = engine;
    this.pointsPerLayer = pointsPerLayer;
    this.sources = sources;
    this.options = options;
  }

  /** Returns the flags with which a JVM uses this archive. */
  List<String> flags(Setup setup) throws IOException, InterruptedException {
    if (!setup.variable(RECORDING).isEmpty()) {
      return List.of("-XX:ArchiveClassesAtExit=" + setup.variable(RECORDING));
    }
    prepare(setup);
    return List.of("-XX:SharedArchiveFile=" + file(setup), "-Xshare:auto", "-Xlog:cds*=off");
  }

  /** Records this archive if it is missing. */
  void prepare(Setup setup) throws IOException, InterruptedException {
    Path archive = file(setup);
    if (setup.variable(RECORDING).isEmpty()
        && !Files.exists(archive)
        && Files.isWritable(setup.sparkHome())) {
      // Runs that start together take turns.
      try (FileChannel turns = FileChannel.open(setup.sparkHome().resolve("lock"), CREATE, WRITE)) {
        FileLock unused = turns.lock();
        if (!Files.exists(archive)) {
          record(setup, archive);
        }
      }
    }
  }

  /** An archive fits one JDK and class path. Only the core engine has the job jar on that. */
  private Path file(Setup setup) throws IOException {
    List<Object> identity = new ArrayList<>();
    identity.add(System.getProperty("java.home"));
    identity.add(System.getProperty("java.vm.version"));
    identity.add(setup.sparkHome().toString());
    if (this == CORE) {
      identity.add(setup.jobJar().toString());
      identity.add(Files.getLastModifiedTime(setup.jobJar()).toMillis());
    }
    return setup
        .sparkHome()
        .resolve(engine + "-" + Integer.toHexString(identity.hashCode()) + ".jsa");
  }

  private void record(Setup setup, Path archive) throws IOException, InterruptedException {
    System.err.println("fmm: recording classes for a faster start");
    deleteStale(setup.sparkHome());
    Path scratch = Files.createTempDirectory(setup.sparkHome(), "rehearsal");
    try {
      Files.writeString(scratch.resolve("medium"), MEDIUM);
      Files.writeString(log(setup).toPath(), "");
      String generate = "generate --engine core --preset paper-2 --per-layer %s --output %s";
      rehearse(setup, scratch, generate.formatted(pointsPerLayer, sources));
      rehearse(
          setup,
          scratch,
          "run --medium medium --output fields --sources " + sources + " " + options);
      // The archive only saves time. The JVM passes over an empty one, and no run tries again.
      Path recorded = scratch.resolve("classes.jsa");
      Files.move(Files.exists(recorded) ? recorded : Files.createFile(recorded), archive);
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void rehearse(Setup setup, Path scratch, String arguments)
      throws IOException, InterruptedException {
    ProcessBuilder run = new ProcessBuilder("bash", setup.root().resolve("submit/fmm").toString());
    run.command().addAll(List.of(arguments.split(" ", -1)));
    run.environment().keySet().removeAll(SITE_VARIABLES);
    run.environment().put("FMM_CACHE", setup.cache().toString());
    run.environment().put(RECORDING, scratch.resolve("classes.jsa").toString());
    run.directory(scratch.toFile())
        .redirectErrorStream(true)
        .redirectOutput(Redirect.appendTo(log(setup)))
        .start()
        .waitFor();
  }

  private static File log(Setup setup) {
    return setup.sparkHome().resolve("rehearsal.log").toFile();
  }

  /** Every new job jar brings an archive. Those of today may still be in use. */
  private static void deleteStale(Path folder) throws IOException {
    Instant yesterday = Instant.now().minus(Duration.ofDays(1));
    try (DirectoryStream<Path> archives = Files.newDirectoryStream(folder, "core-*.jsa")) {
      for (Path archive : archives) {
        if (Files.getLastModifiedTime(archive).toInstant().isBefore(yesterday)) {
          Files.delete(archive);
        }
      }
    }
  }
}
