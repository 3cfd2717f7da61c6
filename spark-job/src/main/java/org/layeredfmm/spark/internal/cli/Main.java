package org.layeredfmm.spark.internal.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import org.apache.hadoop.util.ShutdownHookManager;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.engine.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The entry point of the job jar, under spark-submit or in a plain JVM. */
@Command(
    name = "fmm",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Fields of dipoles in planar layered media, by the fast multipole method.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  submit/fmm demo",
      "  submit/fmm run --medium conf/paper-3.conf --sources dipoles.csv --output fields.csv",
      "  submit/fmm run --help",
      "",
      "Exit status: 0 done, 2 bad arguments or input, 1 anything else."
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int REFUSED = 2;

  private Main() {}

  /** Runs a command. Success returns, because YARN counts any System.exit as a failure. */
  public static void main(String[] args) {
    Charset charset = Charset.defaultCharset();
    // Java cannot tell whether standard error is a terminal; submit/fmm can.
    boolean terminal = System.getenv("FMM_TERMINAL") != null;
    Console console =
        new Console(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            terminal);
    int status = execute(console, args);
    if (status != DONE) {
      System.exit(status);
    }
  }

  /** Runs a command and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    return execute(new Console(out, err, false), args);
  }

  private static int execute(Console console, String[] args) {
    try {
      return new CommandLine(new Main())
          .addSubcommand(new RunCommand(console))
          .addSubcommand(new ScatterCommand(console))
          .addSubcommand(new FarFieldCommand(console))
          .addSubcommand(new GenerateCommand(console))
          .addSubcommand(new VerifyCommand(console))
          .addSubcommand(new PlotCommand(console))
          .addSubcommand(new DemoCommand(console))
          .addSubcommand(new PartitionBenchmark(console))
          .setOut(console.out())
          .setErr(console.err())
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((failure, given) -> refuse(console, failure))
          .setExecutionExceptionHandler((failure, command, parsed) -> explain(console, failure))
          .execute(args);
    } catch (OutOfMemoryError e) {
      return explain(console, e);
    } finally {
      console.flush();
    }
  }

  private static int refuse(Console console, ParameterException failure) {
    console.error(failure.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, console.err());
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    console.err().println("See '" + command + " --help'.");
    return REFUSED;
  }

  /** Spark wraps what a task throws, so the whole chain of causes counts. */
  private static int explain(Console console, Throwable failure) {
    if (ShutdownHookManager.get().isShutdownInProgress()) {
      console.error("interrupted"); // a signal stops Spark under the running job
      return FAILED;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException) {
        console.error(cause.getMessage());
        return REFUSED;
      }
      if (cause instanceof OutOfMemoryError) {
        console.error("out of memory; raise --driver-memory or, on a cluster, --executor-memory");
        return FAILED;
      }
      // A full disk, say, or an integral that does not converge.
      if (cause instanceof UncheckedIOException || cause instanceof ArithmeticException) {
        console.error(cause.getMessage());
        return FAILED;
      }
    }
    console.error("unexpected failure; FMM_LOG_LEVEL=warn shows Spark's log");
    failure.printStackTrace(console.err());
    return FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"layered-fmm " + Report.programVersion()};
    }
  }
}
