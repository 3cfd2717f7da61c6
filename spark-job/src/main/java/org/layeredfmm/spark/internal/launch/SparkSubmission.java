package org.layeredfmm.spark.internal.launch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.layeredfmm.model.InvalidInputException;

/** Starts the job through spark-submit. It adds to the site's and the user's settings. */
final class SparkSubmission {
  private static final String STANDALONE_WAITS = "spark.standalone.submit.waitAppCompletion";
  private static final String KUBERNETES_WAITS = "spark.kubernetes.submission.waitAppCompletion";

  /** One byte past a medium file's limit is enough for the job to refuse it. */
  private static final int MEDIUM_BYTES = (1 << 16) + 1;

  /** Spark's launcher opens these for every JVM but a driver that a standalone worker starts. */
  private static final List<String> OPENED =
      List.of(
          "java.lang",
          "java.lang.invoke",
          "java.io",
          "java.net",
          "java.nio",
          "java.util",
          "java.util.concurrent",
          "sun.nio.ch");

  private static final long YOUNG_MEBIBYTES_PER_THREAD = 768;
  private static final Pattern LOCAL_THREADS = Pattern.compile("local\\[(\\d{1,4})");

  private final Invocation invocation;
  private final Setup setup;
  private final SiteSettings site;
  private final Map<String, String> options;
  private final Map<String, String> settings;
  private final List<String> job;
  private final List<String> environment = new ArrayList<>();
  private String jar;
  private boolean hasDefaultHeap;

  SparkSubmission(Invocation invocation, Setup setup) {
    this.invocation = invocation;
    this.setup = setup;
    site = new SiteSettings(setup.siteDefaults(), invocation.propertiesFiles);
    options = new LinkedHashMap<>(invocation.options);
    settings = new LinkedHashMap<>(invocation.settings);
    job = new ArrayList<>(invocation.job);
    jar = Setup.uri(setup.jobJar());
  }

  List<String> command() throws IOException, InterruptedException {
    String master = master();
    boolean remoteDriver = chosen("--deploy-mode", "spark.submit.deployMode").equals("cluster");
    if (master.startsWith("local")) {
      if (remoteDriver) {
        throw new InvalidInputException(
            "--deploy-mode cluster needs a cluster's --master, not " + master);
      }
      stayOnThisMachine(master);
    }
    addFlags("executor", JvmFlags.computing(setup, flagsFromElsewhere("executor")));
    List<String> supervision = new ArrayList<>();
    if (remoteDriver) {
      prepareRemoteDriver(master);
      if (awaitsSilentDriver(master)) {
        supervision.add(Supervisor.JUDGE_DRIVER);
        environment.add(
            "SPARK_SUBMIT_OPTS=%s %s"
                .formatted(
                    setup.variable("SPARK_SUBMIT_OPTS"),
                    quoted(List.of(JvmFlags.logging(setup, "log4j2-submit.properties")))));
      }
    } else {
      prepareLocalDriver(master);
    }
    if (site.isMerged()) {
      String merged = site.writeTemporary().toString();
      options.put("--properties-file", merged);
      supervision.add(Supervisor.DELETE + merged);
    } else if (!invocation.propertiesFiles.isEmpty()) {
      options.put("--properties-file", invocation.propertiesFiles.get(0).toString());
    }
    return Supervisor.around(sparkSubmit(), supervision, setup);
  }

  private String master() {
    String master = chosen("--master", "spark.master");
    if (master.isEmpty()) {
      int threads = invocation.threads();
      master = threads > 0 ? "local[" + threads + "]" : "local[*]";
      options.put("--master", master);
    }
    return master;
  }

  private void stayOnThisMachine(String master) {
    environment.addAll(List.of("SPARK_LOCAL_IP=127.0.0.1", "SPARK_LOCAL_HOSTNAME=localhost"));
    if (!master.startsWith("local-cluster")
        && chosen("--driver-memory", "spark.driver.memory").isEmpty()) {
      String ofSite = setup.variable("SPARK_DRIVER_MEMORY");
      hasDefaultHeap = ofSite.isEmpty();
      options.put(
          "--driver-memory", hasDefaultHeap ? JvmFlags.defaultHeapMebibytes() + "m" : ofSite);
    }
  }

  private void prepareLocalDriver(String master) throws IOException, InterruptedException {
    String others = flagsFromElsewhere("driver") + setup.variable("SPARK_SUBMIT_OPTS");
    List<String> flags = JvmFlags.local(setup);
    if (hasDefaultHeap) {
      Matcher count = LOCAL_THREADS.matcher(master);
      int threads = count.lookingAt() ? Integer.parseInt(count.group(1)) : 0;
      flags.addAll(JvmFlags.young(setup, others, threads, YOUNG_MEBIBYTES_PER_THREAD));
    }
    flags.addAll(JvmFlags.computing(setup, others));
    if (setup.fetchedSpark()) {
      flags.addAll(ClassArchive.SPARK.flags(setup));
    }
    addFlags("driver", flags);
  }

  private void prepareRemoteDriver(String master) throws IOException {
    addFlags("driver", JvmFlags.computing(setup, flagsFromElsewhere("driver")));
    if (master.startsWith("spark://")) {
      // The worker starts the driver with the extra options alone.
      List<String> opens =
          OPENED.stream().map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED").toList();
      String extra = "spark.driver.extraJavaOptions";
      settings.put(
          extra,
          String.join(
                  " ", quoted(opens), setting("spark.driver.defaultJavaOptions"), setting(extra))
              .strip());
      if (setting(STANDALONE_WAITS).isEmpty()) {
        settings.put(STANDALONE_WAITS, "true");
      }
    }
    // The driver cannot read this machine's files.
    if (!setup.variable("FMM_CLUSTER_JAR").isEmpty()) {
      jar = setup.variable("FMM_CLUSTER_JAR");
    }
    Path medium = Path.of(invocation.jobOption("--medium"));
    if (Files.isRegularFile(medium)) {
      try (InputStream in = Files.newInputStream(medium)) {
        job.add("--medium-base64");
        job.add(Base64.getEncoder().encodeToString(in.readNBytes(MEDIUM_BYTES)));
      }
    }
  }

  /** Returns whether spark-submit waits for a driver whose failure it does not pass on. */
  private boolean awaitsSilentDriver(String master) {
    return (master.startsWith("spark://") && Boolean.parseBoolean(setting(STANDALONE_WAITS)))
        || (master.startsWith("k8s://") && !setting(KUBERNETES_WAITS).equalsIgnoreCase("false"));
  }

  /** Puts our flags before those that the driver or the executors have by default. */
  private void addFlags(String process, List<String> flags) {
    String key = "spark." + process + ".defaultJavaOptions";
    settings.put(
        key,
        String.join(" ", quoted(flags), setting(key), setup.variable("FMM_JAVA_OPTS")).strip());
  }

  private String flagsFromElsewhere(String process) {
    List<String> keys = new ArrayList<>();
    keys.add("spark." + process + ".defaultJavaOptions");
    keys.add("spark." + process + ".extraJavaOptions");
    List<String> environments =
        process.equals("executor")
            ? List.of("spark.executorEnv.")
            : List.of("spark.yarn.appMasterEnv.", "spark.kubernetes.driverEnv.");
    environments.forEach(prefix -> JvmFlags.VARIABLES.forEach(name -> keys.add(prefix + name)));
    return keys.stream().map(this::setting).collect(Collectors.joining(" "));
  }

  private List<String> sparkSubmit() throws IOException {
    List<String> arguments = new ArrayList<>(List.of("--class", Launcher.JOB));
    options.forEach((name, value) -> arguments.addAll(List.of(name, value)));
    settings.forEach((key, value) -> arguments.addAll(List.of("--conf", key + "=" + value)));
    arguments.add(jar);
    arguments.addAll(job);

    List<String> command = new ArrayList<>(List.of("env"));
    command.addAll(environment);
    if (setup.fetchedSpark()) {
      command.addAll(FetchedSpark.command(arguments, setup));
    } else {
      command.add(setup.sparkHome().resolve("bin/spark-submit").toString());
      command.addAll(arguments);
    }
    return command;
  }

  private String chosen(String option, String key) {
    return options.getOrDefault(option, setting(key));
  }

  private String setting(String key) {
    return settings.getOrDefault(key, site.get(key));
  }

  /** Joins flags so that Spark parts them again as they were. */
  private static String quoted(List<String> flags) {
    return flags.stream()
        .map(
            flag ->
                flag.matches("[^\\s\"'\\\\]*")
                    ? flag
                    : '"' + flag.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
        .collect(Collectors.joining(" "));
  }
}
