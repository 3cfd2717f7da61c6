package org.layeredfmm.spark.internal.launch;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs spark-submit where something remains to be done after it: to delete a file of settings, or
 * to end with the status of a driver in the cluster. On Kubernetes (SPARK-26365) and on a
 * standalone cluster, spark-submit ends with 0 whatever became of the driver, and only its log
 * tells.
 */
public final class Supervisor {
  static final String JUDGE_DRIVER = "--judge-driver";
  static final String DELETE = "--delete=";

  private static final String END_OF_TASKS = "--";

  /** As Spark's standalone client and its watcher of a Kubernetes pod log it. */
  private static final Pattern DRIVER_STATE =
      Pattern.compile("(?:State of (?:driver )?driver-\\S+ is|\\bphase:) (\\w+)");

  private static final List<String> SUCCESS = List.of("FINISHED", "Succeeded");

  private Supervisor() {}

  /** Returns a command that runs the given one and does the tasks, if there are any. */
  static List<String> around(List<String> command, List<String> tasks, Setup setup) {
    if (tasks.isEmpty()) {
      return command;
    }
    List<String> words = new ArrayList<>(List.of(setup.java(), "-XX:TieredStopAtLevel=1"));
    words.addAll(List.of("-cp", setup.jobJar().toString(), Supervisor.class.getName()));
    words.addAll(tasks);
    words.add(END_OF_TASKS);
    words.addAll(command);
    return words;
  }

  /** Takes the tasks, {@code --} and the command. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> words = List.of(args);
    List<String> tasks = words.subList(0, words.indexOf(END_OF_TASKS));
    for (String task : tasks) {
      if (task.startsWith(DELETE)) {
        new File(task.substring(DELETE.length())).deleteOnExit();
      }
    }
    boolean judge = tasks.contains(JUDGE_DRIVER);
    Process submit =
        new ProcessBuilder(words.subList(tasks.size() + 1, words.size()))
            .inheritIO()
            .redirectError(judge ? Redirect.PIPE : Redirect.INHERIT)
            .start();
    // A signal reaches the job, which then has time to tidy its output.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(submit)));
    String state = judge ? relayLog(submit) : "";
    int status = submit.waitFor();
    System.exit(judge && status == 0 ? verdict(state) : status);
  }

  private static void stop(Process submit) {
    submit.toHandle().destroy();
    submit.onExit().join();
  }

  /** Copies the log to standard error, and returns the last state of the driver that it names. */
  private static String relayLog(Process submit) throws IOException {
    String state = "";
    try (BufferedReader log = submit.errorReader()) {
      for (String line = log.readLine(); line != null; line = log.readLine()) {
        System.err.println(line);
        Matcher named = DRIVER_STATE.matcher(line);
        state = named.find() ? named.group(1) : state;
      }
    }
    return state;
  }

  private static int verdict(String state) {
    if (state.isEmpty()) {
      System.err.println(
          "fmm: warning: spark-submit did not say how the driver ended; look for the output");
    } else if (!SUCCESS.contains(state)) {
      System.err.println(
          "fmm: the driver ended in the state " + state + "; its own log on the cluster says why");
      return 1;
    }
    return 0;
  }
}
