package org.layeredfmm.spark.internal.launch;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The flags of the job's JVMs. A user's and a site's flags come after these, and so prevail. */
final class JvmFlags {
  /** A JVM that is given two different ones does not start. */
  static final Pattern COLLECTOR =
      Pattern.compile("-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC");

  /** The variables from which every JVM takes flags. */
  static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private static final Pattern SIZES = Pattern.compile("-Xm|HeapSize|NewSize|NewRatio");

  private static final String KERNELS = "org/layeredfmm/internal/simd/Vector*.*";
  private static final List<String> COMPUTING =
      List.of(
          "--add-modules=jdk.incubator.vector",
          "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
          // The vector kernels run some hundred times slower until C2 has compiled them. So it
          // does that early and one by one, and their callers wait for it.
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=CompileThresholdScaling," + KERNELS + ",0.02",
          "-XX:CompileCommand=dontinline," + KERNELS,
          "-XX:CompileCommand=BackgroundCompilation," + KERNELS + ",false",
          // Else they wait while C2 compiles their loops a second time, or the lambda factory.
          "-XX:Tier4BackEdgeThreshold=2000000",
          "-XX:CompileCommand=dontinline,jdk/internal/org/objectweb/asm/Frame.*",
          // Less inlining saves a third of the compiling, for which a short run waits.
          "-XX:FreqInlineSize=100",
          "-XX:InlineSmallCode=500",
          "-XX:MaxRecursiveInlineLevel=0",
          // So do fewer copies of each loop, and fewer guesses that end in compiling it again.
          "-XX:-LoopUnswitching",
          "-XX:-PartialPeelLoop",
          "-XX:-UseProfiledLoopPredicate",
          // But a Complex that is not inlined is an object on the heap.
          "-XX:CompileCommand=inline,org/layeredfmm/model/Complex.*",
          // See VectorProfiles.
          "-XX:PerMethodTrapLimit=10000");

  private static final Path HUGE_PAGES = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");

  private JvmFlags() {}

  /** Returns the flags for any JVM that computes, given those that it gets from elsewhere. */
  static List<String> computing(Setup setup, String others) {
    List<String> flags = new ArrayList<>(COMPUTING);
    if (!COLLECTOR.matcher(chosen(setup, others)).find()) {
      flags.add("-XX:+UseParallelGC");
    }
    return flags;
  }

  /**
   * Returns the flag, if any, that bounds the young generation of the default heap. The first touch
   * of a page costs more than collecting more often.
   *
   * @param threads 0 for all processors
   */
  static List<String> young(Setup setup, String others, int threads, long mebibytesPerThread) {
    long young =
        mebibytesPerThread * (threads > 0 ? threads : Runtime.getRuntime().availableProcessors());
    return 4 * young < defaultHeapMebibytes() && !SIZES.matcher(chosen(setup, others)).find()
        ? List.of("-Xmn" + young + "m")
        : List.of();
  }

  private static String chosen(Setup setup, String others) {
    StringBuilder chosen = new StringBuilder(others).append(setup.variable("FMM_JAVA_OPTS"));
    VARIABLES.forEach(variable -> chosen.append(setup.variable(variable)));
    return chosen.toString();
  }

  /** Returns the further flags for a JVM on this machine. */
  static List<String> local(Setup setup) throws IOException {
    // A heap and a metaspace that start small would each grow by full collections.
    List<String> flags =
        new ArrayList<>(
            List.of(
                "-XX:InitialRAMPercentage=25",
                "-XX:MetaspaceSize=256m",
                "-Djava.awt.headless=true",
                logging(setup, "log4j2.properties")));
    if (Files.isReadable(HUGE_PAGES) && Files.readString(HUGE_PAGES).contains("[madvise]")) {
      flags.add("-XX:+UseTransparentHugePages");
    }
    return flags;
  }

  /** Returns the flag that names one of the logging configurations in submit/. */
  static String logging(Setup setup, String name) {
    return "-Dlog4j2.configurationFile=" + Setup.uri(setup.root().resolve("submit").resolve(name));
  }

  /** Returns half of the machine's or the container's memory. */
  static long defaultHeapMebibytes() {
    OperatingSystemMXBean system =
        (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    return (system.getTotalMemorySize() / 2) >> 20;
  }
}
