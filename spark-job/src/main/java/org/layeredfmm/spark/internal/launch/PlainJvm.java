package org.layeredfmm.spark.internal.launch;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Starts the job without spark-submit. Spark's jars serve for Hadoop's file systems and Parquet.
 */
final class PlainJvm {
  private static final long YOUNG_MEBIBYTES_PER_THREAD = 256;

  /** A solve has hundreds of loops, each of which would else be interpreted for 60,000 turns. */
  private static final List<String> EARLY_COMPILING =
      List.of(
          "-XX:Tier3BackEdgeThreshold=5000",
          "-XX:Tier3InvocationThreshold=60",
          "-XX:Tier3MinInvocationThreshold=4",
          "-XX:Tier3CompileThreshold=600",
          "-XX:Tier0InvokeNotifyFreqLog=4",
          "-XX:Tier3LoadFeedback=40",
          // The compilers are busy for the first seconds, so a little less work for them pays.
          "-XX:C1MaxInlineSize=12",
          "-XX:C1MaxInlineLevel=3",
          "-XX:LoopOptsCount=6",
          "-XX:-SplitIfBlocks");

  private PlainJvm() {}

  static List<String> command(Invocation invocation, Setup setup)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(setup.java()));
    command.addAll(heap(invocation, setup));
    command.addAll(JvmFlags.local(setup));
    command.addAll(JvmFlags.computing(setup, ""));
    command.addAll(EARLY_COMPILING);
    if (setup.fetchedSpark() && invocation.solves()) {
      command.addAll(ClassArchive.CORE.flags(setup));
    }
    // Starting Log4j takes as long as a small run. Spark 3's SLF4J would announce its replacement.
    if (setup.fetchedSpark() && setup.variable("FMM_LOG_LEVEL").isEmpty()) {
      command.add("-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider");
      command.add("-Dslf4j.internal.verbosity=ERROR");
    }
    String own = setup.variable("FMM_JAVA_OPTS").strip();
    if (!own.isEmpty()) {
      command.addAll(List.of(own.split("\\s+", -1)));
    }
    command.addAll(List.of("-cp", classPath(setup), Launcher.JOB));
    command.addAll(invocation.job);
    return command;
  }

  private static List<String> heap(Invocation invocation, Setup setup) {
    String asked = invocation.options.get("--driver-memory");
    if (asked != null) {
      return List.of("-Xmx" + asked);
    }
    List<String> flags = new ArrayList<>(List.of("-Xmx" + JvmFlags.defaultHeapMebibytes() + "m"));
    if (flags.addAll(JvmFlags.young(setup, "", invocation.threads(), YOUNG_MEBIBYTES_PER_THREAD))) {
      // What survives a collection is mostly tables, which last.
      flags.add("-XX:MaxTenuringThreshold=0");
    }
    return flags;
  }

  private static String classPath(Setup setup) {
    List<String> entries = new ArrayList<>();
    entries.add(setup.jobJar().toString());
    entries.add(setup.sparkHome().resolve("jars/*").toString());
    if (!setup.variable("SPARK_DIST_CLASSPATH").isEmpty()) {
      entries.add(setup.variable("SPARK_DIST_CLASSPATH"));
    }
    return String.join(File.pathSeparator, entries);
  }
}
