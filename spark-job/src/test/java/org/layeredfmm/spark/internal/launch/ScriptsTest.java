package org.layeredfmm.spark.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.Settings;

/** Runs submit/, laid out as in the archive, against a spark-submit that prints what it gets. */
class ScriptsTest {
  private static final String PRINTING =
      """
      printf '%s|' "$@"
      while [ $# -gt 0 ]; do
        if [ "$1" = --properties-file ]; then ls -l "$2"; cat "$2"; fi
        shift
      done
      """;

  private record Ended(int status, String output) {}

  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    Path archive = Files.createDirectories(folder.resolve("an archive/lib")).getParent();
    for (String part : List.of("submit", "conf")) {
      try (Stream<Path> files = Files.walk(Path.of("..", part))) {
        for (Path file : files.toList()) {
          Path copy = archive.resolve(Path.of("..").relativize(file));
          Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(Attributes.Name.CLASS_PATH, home(Launcher.class) + " " + home(Settings.class));
    new JarOutputStream(Files.newOutputStream(archive.resolve("lib/layered-fmm-job.jar")), manifest)
        .close();
    Files.createSymbolicLink(folder.resolve("fmm"), Path.of("an archive/submit/fmm"));
    Files.createDirectories(folder.resolve("spark/conf"));
    script("spark/bin/spark-submit", PRINTING);
  }

  @Test
  void argumentsArriveAsTypedWhateverElseIsPrinted() throws Exception {
    script("spark/bin/load-spark-env.sh", "echo hello; export SPARK_SUBMIT_OPTS=-XX:+UseG1GC");
    Ended run = launch("./fmm", "run", "--sources", "ä *\n$b.csv", "", "--master=yarn");
    assertEquals(0, run.status, run.output);
    assertTrue(run.output.startsWith("--class|"), run.output);
    assertTrue(
        run.output.endsWith("/an%20archive/lib/layered-fmm-job.jar|run|--sources|ä *\n$b.csv||"),
        run.output);
    assertFalse(run.output.matches("(?s).*driver.defaultJavaOptions=[^|]*ParallelGC.*"));
  }

  @Test
  void aRefusalIsOneLineAndStatusTwo() throws Exception {
    assertEquals(new Ended(2, "fmm: --conf needs a value\n"), launch("./fmm", "run", "--conf"));
  }

  @ParameterizedTest
  @CsvSource({
    "standalone.sh, spark://127.0.0.1:1, spark.cores.max=32",
    "yarn.sh, --overwrite, spark.yarn.maxAppAttempts=1",
    "kubernetes.sh, k8s://https://127.0.0.1:1, spark.hadoop.fs.s3a.committer.name=magic"
  })
  void anExampleKeepsTheSitesSettings(String name, String argument, String own) throws Exception {
    Files.writeString(folder.resolve("spark/conf/spark-defaults.conf"), "spark.secret hidden");
    Ended run = launch("an archive/submit/examples/" + name, argument);
    assertEquals(0, run.status, run.output);
    assertTrue(run.output.lines().toList().containsAll(List.of("spark.secret=hidden", own)));
    assertFalse(run.output.lines().findFirst().orElseThrow().contains("hidden"), run.output);
    Matcher file = Pattern.compile("\\|-rw-------.* (/\\S+)\n").matcher(run.output);
    assertTrue(file.find(), run.output);
    assertFalse(Files.exists(Path.of(file.group(1))));
  }

  /** The lines are those of Spark's LoggingPodStatusWatcherImpl. */
  @ParameterizedTest
  @CsvSource({"Succeeded, 0", "Failed, 1", "Running, 1"})
  void theStatusIsThatOfAKubernetesDriver(String phase, int status) throws Exception {
    script(
        "spark/bin/spark-submit",
        """
        echo 'INFO LoggingPodStatusWatcherImpl: Application status for a (phase: Pending)' >&2
        printf 'INFO LoggingPodStatusWatcherImpl: State changed, new state: \\n\\t phase: %s\\n' >&2
        """
            .formatted(phase));
    Ended run =
        launch("./fmm", "run", "--master", "k8s://https://127.0.0.1:1", "--deploy-mode", "cluster");
    assertEquals(status, run.status, run.output);
    assertEquals(status != 0, run.output.contains("fmm: the driver ended in the state " + phase));
  }

  @ParameterizedTest
  @CsvSource({"2.12-3.5.10, true", "2.13-4.0.0, false"})
  void aSourceFolderBuildsTheJarThatItsSparkNeeds(String version, boolean old) throws Exception {
    Path root = folder.resolve("an archive");
    Files.move(root.resolve("lib/layered-fmm-job.jar"), folder.resolve("built.jar"));
    for (String file : List.of("pom.xml", "spark-job/pom.xml", "spark-job/src/main/Main.java")) {
      script("an archive/" + file, "");
    }
    script("spark/jars/spark-core_" + version + ".jar", "");
    script(
        "tools/mvn",
        """
        echo "$@" >arguments
        mkdir -p 'an archive/spark-job/target/launcher'
        cp built.jar 'an archive/spark-job/target/launcher/layered-fmm-job.jar'
        """);
    Ended run = launch("./fmm", "run");
    assertEquals(0, run.status, run.output);
    assertEquals(old, Files.readString(folder.resolve("arguments")).contains(" -Pspark-3.5 "));
    assertEquals(old, run.output.contains("/job-spark-3.5-"), run.output);
  }

  @Test
  void theLauncherFetchesTheSparkThatTheBuildUses() throws IOException {
    Matcher version =
        Pattern.compile("<spark.version>(.*)<").matcher(Files.readString(Path.of("../pom.xml")));
    assertTrue(version.find());
    assertTrue(
        Files.readString(Path.of("../submit/spark-jars.xml"))
            .contains(">" + version.group(1) + "<"));
  }

  private static String home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().toString();
  }

  private void script(String name, String text) throws IOException {
    Path script = folder.resolve(name);
    Files.createDirectories(script.getParent());
    Files.writeString(script, "#!/bin/sh\n" + text);
    assertTrue(script.toFile().setExecutable(true));
  }

  /** The words go through a script, because this JVM's locale may be ASCII. */
  private Ended launch(String... words) throws IOException, InterruptedException {
    script("typed", "exec '" + String.join("' '", words) + "'");
    ProcessBuilder builder = new ProcessBuilder("./typed").directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().retainAll(Set.of("PATH"));
    environment.put("PATH", folder.resolve("tools") + ":" + environment.get("PATH"));
    environment.put("SPARK_HOME", folder.resolve("spark").toString());
    environment.put("HADOOP_CONF_DIR", folder.toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Ended(process.waitFor(), output);
  }
}
