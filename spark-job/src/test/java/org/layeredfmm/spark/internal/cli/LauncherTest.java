package org.layeredfmm.spark.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs submit/fmm, laid out as in the archive, against a spark-submit that prints its arguments.
 */
class LauncherTest {
  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    Path submit = Files.createDirectories(folder.resolve("an archive/submit"));
    for (String name : List.of("fmm", "prepare.sh")) {
      Files.copy(
          Path.of("../submit", name), submit.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.createFile(
        Files.createDirectory(submit.resolveSibling("lib")).resolve("layered-fmm-job.jar"));
    Files.createSymbolicLink(folder.resolve("fmm"), Path.of("an archive/submit/fmm"));
    for (String program : List.of("spark/bin/spark-submit", "jdk/bin/java")) {
      Path script = folder.resolve(program);
      Files.createDirectories(script.getParent());
      Files.writeString(
          script, "#!/bin/sh\nbasename \"$0\"\nprintf '%s|' \"$@\" \"$SPARK_LOCAL_IP\"\n");
      assertTrue(script.toFile().setExecutable(true));
    }
  }

  @Test
  void sparksOptionsGoBeforeTheJarAndTheJobsAfterIt() throws Exception {
    String command =
        launch("run", "--sources", "a b.csv", "--master=yarn", "--conf", "k=v=w", "--overwrite")
            .assertDone()
            .out();
    assertTrue(command.startsWith("spark-submit\n"), command);
    assertTrue(command.contains("|--master|yarn|--conf|k=v=w|file:///"), command);
    assertTrue(
        command.endsWith(
            "/an%20archive/lib/layered-fmm-job.jar|run|--sources|a b.csv|--overwrite||"),
        command);
    for (String process : List.of("driver", "executor")) {
      String flags =
          "spark." + process + ".defaultJavaOptions=[^|]*incubator.vector [^|]*ParallelGC -Dextra";
      assertTrue(Pattern.compile(flags).matcher(command).find(), command);
    }
  }

  @Test
  void aLocalMasterGetsTheThreadsAHeapAndLoopback() throws Exception {
    String command = launch("run", "--threads", "3").assertDone().out();
    assertTrue(command.contains("|--master|local[3]|--driver-memory|"), command);
    assertTrue(command.endsWith("|127.0.0.1|"), command);
  }

  @Test
  void theExecutorsMemoryReachesALocalCluster() throws Exception {
    String command =
        launch("run", "--master", "local-cluster[2,1,2048]", "--executor-memory", "2g")
            .assertDone()
            .out();
    assertTrue(command.contains("|--conf|spark.executor.memory=2g|"), command);
  }

  @Test
  void aSitesSettingsAreNotOverridden() throws Exception {
    Path site = Files.createDirectory(folder.resolve("spark/conf")).resolve("spark-defaults.conf");
    Files.writeString(site, "spark.driver.memory 3g\n");
    assertTrue(launch("run").assertDone().out().contains("|--master|local[*]|file:"));
    Files.writeString(site, "spark.master=yarn\n");
    assertFalse(launch("run").assertDone().out().contains("--master"));
  }

  @Test
  void theCoreEngineStartsAPlainJvm() throws Exception {
    String command = launch("run", "--engine", "core", "--driver-memory", "3g").assertDone().out();
    assertTrue(command.startsWith("java\n-Xmx3g|") && command.contains("|-Dextra|"), command);
  }

  @Test
  void aDriverOnAClusterGetsTheMediumsContent() throws Exception {
    Files.writeString(folder.resolve("m.conf"), "omega = 1");
    String command =
        launch("run", "--medium", "m.conf", "--master", "yarn", "--deploy-mode", "cluster")
            .assertDone()
            .out();
    assertTrue(command.contains("|--medium-base64|b21lZ2EgPSAx|"), command);
  }

  @Test
  void badOptionsOfSparkAreRefusedBeforeItStarts() throws Exception {
    launch("run", "--master", "locale").assertRefused("--master is 'locale'");
    launch("run", "--driver-memory", "4").assertRefused("expected a size");
    launch("run", "--conf", "key").assertRefused("KEY=VALUE");
    launch("run", "--deploy-mode", "cluster").assertRefused("needs a cluster's --master");
    launch("run", "--master").assertRefused("needs a value");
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

  private Outcome launch(String... arguments) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("./fmm").directory(folder.toFile());
    builder.command().addAll(List.of(arguments));
    Map<String, String> environment = builder.environment();
    environment.keySet().retainAll(Set.of("PATH"));
    environment.put("SPARK_HOME", folder.resolve("spark").toString());
    environment.put("JAVA_HOME", folder.resolve("jdk").toString());
    environment.put("FMM_JAVA_OPTS", "-Dextra");
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }
}
