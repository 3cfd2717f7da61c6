package org.layeredfmm.spark.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * The built archive, unpacked, and a Spark home of Spark's Maven jars. The build's cluster profile
 * copies those and sets SPARK_HOME and the loopback address for every process started here.
 */
final class Installation {
  static final Path BUILD = Path.of(System.getProperty("build.directory"));
  static final Path JOB_JAR = BUILD.resolve("layered-fmm-job.jar");

  private static final Path SPARK_HOME = Path.of(System.getenv("SPARK_HOME"));
  private static final String SPARK_SUBMIT =
      """
      #!/usr/bin/env bash
      # As in Spark's own scripts: the launcher prints a line, the command, and no status.
      mapfile -d '' command < <("%s" -Xmx64m -cp "$SPARK_HOME/jars/*" \\
        org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@")
      command[1]=${command[1]#$'\\n'}
      exec "${command[@]:1}"
      """;

  private final Path folder;

  /** Unpacks the archive into a folder, in which the commands then run. */
  Installation(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    completeSparkHome();
    String archive = System.getProperty("archive");
    try (Child tar = new Child(folder, List.of("tar", "xzf", archive, "--strip-components=1"))) {
      tar.awaitExit(0);
    }
  }

  /** Adds what a Spark distribution has beside its jars. */
  static void completeSparkHome() throws IOException {
    Files.writeString(SPARK_HOME.resolve("RELEASE"), "");
    Path script = Files.createDirectories(SPARK_HOME.resolve("bin")).resolve("spark-submit");
    Files.writeString(script, SPARK_SUBMIT.formatted(Child.JAVA));
    if (!script.toFile().setExecutable(true)) {
      throw new IOException("cannot make " + script + " executable");
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Starts the job jar under a plain spark-submit. */
  Child sparkSubmit(List<String> sparkOptions, List<String> jobArguments) throws IOException {
    return start(
        List.of(SPARK_HOME.resolve("bin/spark-submit").toString()),
        sparkOptions,
        List.of("--conf", "spark.ui.enabled=false", file("lib/layered-fmm-job.jar").toString()),
        jobArguments);
  }

  /** Starts one of the archive's scripts. */
  Child script(String name, List<String> first, List<String> rest) throws IOException {
    return start(
        List.of(file(name).toString()), first, rest, List.of("--conf", "spark.ui.enabled=false"));
  }

  /** Starts a standalone master or worker. */
  Child daemon(String mainClass, String... arguments) throws IOException {
    return start(
        List.of(Child.JAVA, "-Xmx256m", "-XX:TieredStopAtLevel=1"),
        List.of(JavaModuleOptions.defaultModuleOptions().split(" ")),
        List.of("-Dspark.master.rest.enabled=false", "-cp", SPARK_HOME + "/jars/*", mainClass),
        List.of(arguments));
  }

  private Child start(List<String> a, List<String> b, List<String> c, List<String> d)
      throws IOException {
    return new Child(folder, Stream.of(a, b, c, d).flatMap(List::stream).toList());
  }
}
