package org.layeredfmm.spark.internal.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.layeredfmm.model.InvalidInputException;

/** Prints the command that submit/fmm then becomes. */
public final class Launcher {
  /** The job's entry point, by name: loading it would load all the commands. */
  static final String JOB = "org.layeredfmm.spark.internal.cli.Main";

  private Launcher() {}

  /**
   * Takes the user's arguments, and from system properties what the script has found. A NUL ends
   * each word of the answer, and parts it from whatever the JVM printed before.
   */
  public static void main(String[] args) throws InterruptedException {
    Setup setup =
        new Setup(
            Path.of(System.getProperty("fmm.root")),
            Path.of(System.getProperty("fmm.cache")),
            Path.of(System.getProperty("java.class.path")),
            System.getProperty("fmm.java"),
            Boolean.getBoolean("fmm.fetchedSpark"),
            System.getenv());
    try {
      List<String> command = command(new Invocation(List.of(args)), setup);
      System.out.append('\0').append(String.join("\0", command)).append('\0').flush();
    } catch (InvalidInputException e) {
      System.err.println("fmm: " + e.getMessage());
      System.exit(2);
    } catch (IOException e) {
      System.err.println("fmm: cannot start the job: " + e.getMessage());
      System.exit(1);
    }
  }

  static List<String> command(Invocation invocation, Setup setup)
      throws IOException, InterruptedException {
    if (setup.fetchedSpark()) {
      // This archive outlasts all job jars, so it is part of installing Spark.
      ClassArchive.SPARK.prepare(setup);
    }
    return invocation.needsSparkSubmit()
        ? new SparkSubmission(invocation, setup).command()
        : PlainJvm.command(invocation, setup);
  }
}
