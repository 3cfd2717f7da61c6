package org.layeredfmm.spark.internal.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.InvalidInputException;

/** The commands that the launcher makes for a site's Spark. None is run. */
class LauncherTest {
  private static final String PARALLEL = "-XX:+UseParallelGC";
  private static final String G1 = "-XX:+UseG1GC";

  private final Map<String, String> environment = new HashMap<>();
  @TempDir Path folder;

  @BeforeEach
  void install() {
    environment.put("SPARK_HOME", folder.toString());
    environment.put("SPARK_CONF_DIR", folder.toString());
    environment.put("FMM_JAVA_OPTS", "-Dextra");
  }

  @Test
  void sparksOptionsGoBeforeTheJarAndTheJobsAfterIt() throws Exception {
    Path jar = Files.createFile(folder.resolve("own.jar"));
    String command =
        line(
            "run --master=yarn --sources=a --conf k=v=w --packages a:b:1 --overwrite --jars "
                + jar
                + " --packages=c:d:2 --repositories file:///r");
    assertTrue(
        command.contains(
            "|--master|yarn|--packages|a:b:1,c:d:2|--jars|%s|--repositories|file:///r|--conf|k=v=w|"
                .formatted(jar)),
        command);
    assertTrue(command.endsWith("/a%20job%2C.jar|run|--sources=a|--overwrite"), command);
  }

  @ParameterizedTest
  @CsvSource({
    "true, run",
    "true, scatter",
    "true, far-field",
    "true, generate",
    "true, scatter --engine core --particles hdfs:///p",
    "true, run --engine core --packages a:b:1",
    "true, plot --result=s3a://bucket/r",
    "false, plot",
    "false, far-field --engine=CORE --driver-memory 1g",
    "false, run --master yarn --help",
    "false, misspelt"
  })
  void sparkSubmitStartsWhatNeedsIt(boolean needed, String arguments) throws Exception {
    assertEquals(needed, line(arguments).contains("/bin/spark-submit|"));
  }

  @Test
  void aLocalMasterGetsTheThreadsAHeapAndLoopback() throws Exception {
    String command = line("run --threads 3");
    assertTrue(command.contains("|--master|local[3]|--driver-memory|"), command);
    assertTrue(command.startsWith("env|SPARK_LOCAL_IP=127.0.0.1|"), command);
    for (String refused : List.of("0", "5000", "many")) {
      assertTrue(line("run --threads " + refused).contains("|local[*]|"), "the job must start");
    }
  }

  @Test
  void onlyTheDefaultHeapGetsASmallYoungGeneration() throws Exception {
    assumeTrue(JvmFlags.defaultHeapMebibytes() > 4 * 768);
    assertTrue(line("run --master local[1]").contains(" -Xmn768m "));
    assertTrue(line("run --engine core --threads 2").contains("|-Xmn512m|"));
    for (String other :
        List.of("--driver-memory 1g", "--conf spark.driver.extraJavaOptions=-XX:NewRatio=3")) {
      assertFalse(line("run --master local[1] " + other).contains("-Xmn"), other);
    }
    assertFalse(line("run --master yarn").contains("-Xmn"));
    environment.put("JAVA_TOOL_OPTIONS", "-Xmx400m");
    assertFalse(line("run --engine core --threads 1").contains("-Xmn"));
  }

  @Test
  void theExecutorsMemoryReachesALocalCluster() throws Exception {
    List<String> command = command("run --master local-cluster[2,1,2048] --executor-memory 2g");
    assertEquals("2g", setting(command, "spark.executor.memory"));
  }

  @Test
  void theCoreEngineStartsAPlainJvm() throws Exception {
    String command = line("run --engine core --driver-memory 3g");
    assertTrue(command.startsWith("java|-Xmx3g|") && command.contains("|-Dextra|"), command);
    assertTrue(command.contains(PARALLEL), command);
    environment.put("JDK_JAVA_OPTIONS", G1);
    assertFalse(line("run --engine core").contains(PARALLEL));
  }

  @Test
  void aSitesMasterAndMemoryAreNotOverridden() throws Exception {
    site("spark.driver.memory 3g");
    assertTrue(line("run").contains("|--master|local[*]|--conf|"));
    site("spark.master=\\\n  yarn");
    assertFalse(line("run").contains("--master"));
  }

  @ParameterizedTest
  @CsvSource({
    "driver, spark.driver.extraJavaOptions",
    "driver, spark.driver.defaultJavaOptions",
    "executor, spark.executor.extraJavaOptions",
    "executor, spark.executor.defaultJavaOptions",
    "executor, spark.executorEnv.JAVA_TOOL_OPTIONS"
  })
  void aCollectorChosenForOneProcessIsItsOnlyOne(String process, String key) throws Exception {
    Path file = Files.writeString(folder.resolve("own.conf"), key + " " + G1);
    List<String> byFile = command("run --properties-file " + file);
    List<String> byOption = command("run --conf " + key + "=" + G1);
    site(key + " " + G1);
    for (List<String> command : List.of(byFile, byOption, command("run"))) {
      for (String each : List.of("driver", "executor")) {
        String flags = setting(command, "spark." + each + ".defaultJavaOptions");
        assertEquals(!each.equals(process), flags.contains(PARALLEL), flags);
        assertTrue(flags.contains("incubator.vector") && flags.endsWith(" -Dextra"), flags);
      }
    }
  }

  @Test
  void aSitesDefaultFlagsFollowOurs() throws Exception {
    site("spark.driver.defaultJavaOptions \"-Da=b c\"\nspark.executor.defaultJavaOptions -Dd");
    for (String mode : List.of("client", "cluster")) {
      List<String> command = command("run --master yarn --deploy-mode " + mode);
      assertTrue(
          setting(command, "spark.driver.defaultJavaOptions")
              .endsWith(PARALLEL + " \"-Da=b c\" -Dextra"));
      assertTrue(
          setting(command, "spark.executor.defaultJavaOptions")
              .endsWith(PARALLEL + " -Dd -Dextra"));
    }
  }

  @Test
  void propertiesFilesLieOverTheSitesAndFlagsAddUp() throws IOException {
    String key = "spark.driver.extraJavaOptions";
    Path site = site("a 1\nb 1\nc 1\n" + key + " -Dsite " + G1);
    Path first = Files.writeString(folder.resolve("first"), "b 2\nc 2\n" + key + " " + PARALLEL);
    Path second = Files.writeString(folder.resolve("second"), "c 3");
    SiteSettings settings = new SiteSettings(site, List.of(first, second));
    assertEquals("123", settings.get("a") + settings.get("b") + settings.get("c"));
    assertEquals(List.of("-Dsite", PARALLEL), List.of(settings.get(key).split(" +")));
  }

  @Test
  void aDriverOnAStandaloneClusterGetsItsFlagsAndTheMediumsContent() throws Exception {
    site("spark.driver.extraJavaOptions " + G1);
    Path medium = Files.writeString(folder.resolve("m.conf"), "omega = 1");
    List<String> command =
        command("run --master spark://127.0.0.1:1 --deploy-mode cluster --medium " + medium);
    assertTrue(String.join("|", command).endsWith("|--medium-base64|b21lZ2EgPSAx"));
    String flags = setting(command, "spark.driver.extraJavaOptions");
    assertTrue(flags.contains("java.base/java.nio=") && flags.contains("incubator.vector"), flags);
    assertEquals(
        List.of(G1), JvmFlags.COLLECTOR.matcher(flags).results().map(MatchResult::group).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "run --master locale, --master is 'locale'",
    "run --driver-memory 4, expected a size",
    "run --conf key, KEY=VALUE",
    "run --deploy-mode cluster, needs a cluster's --master",
    "run --deploy-mode far, client or cluster",
    "run --master, needs a value",
    "run --packages hadoop-aws, GROUP:ARTIFACT:VERSION",
    "run --jars absent.jar, --jars: no file absent.jar",
    "run --properties-file absent, no file absent",
    "--master yarn, expected a command"
  })
  void badOptionsOfSparkAreRefusedBeforeItStarts(String arguments, String expected) {
    String message = assertThrows(InvalidInputException.class, () -> line(arguments)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  private Path site(String settings) throws IOException {
    return Files.writeString(folder.resolve("spark-defaults.conf"), settings);
  }

  private static String setting(List<String> command, String key) {
    List<String> found = command.stream().filter(word -> word.startsWith(key + "=")).toList();
    assertEquals(1, found.size(), command::toString);
    return found.get(0).substring(key.length() + 1);
  }

  private String line(String arguments) throws IOException, InterruptedException {
    return String.join("|", command(arguments));
  }

  private List<String> command(String arguments) throws IOException, InterruptedException {
    Setup setup =
        new Setup(folder, folder, folder.resolve("a job,.jar"), "java", false, environment);
    return Launcher.command(new Invocation(List.of(arguments.split(" ", -1))), setup);
  }
}
