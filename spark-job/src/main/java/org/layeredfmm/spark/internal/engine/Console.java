package org.layeredfmm.spark.internal.engine;

import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Progress;

/** What the user sees: results on standard output; progress and warnings on standard error. */
public final class Console implements Progress {
  private static final int BAR = 24;
  private static final int LINE = 79;
  private static final long NANOS_BETWEEN_BARS = 100_000_000L;
  private static final long NANOS_BETWEEN_LINES = 5_000_000_000L;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private final long started = System.nanoTime();
  private long lastShown;
  private double done;
  private boolean barIsShown;

  public Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  /** Announces a step, whose progress starts at zero. */
  public synchronized void step(String name) {
    done = 0;
    show(name, System.nanoTime());
  }

  /** Thousands of components may report, so a log gets only a line now and then. */
  @Override
  public synchronized void update(String stage, double fraction) {
    boolean nextQuarter = (int) (4 * fraction) > (int) (4 * done);
    done = Math.max(done, Math.min(1, fraction));
    long now = System.nanoTime();
    if (nextQuarter || now - lastShown >= (terminal ? NANOS_BETWEEN_BARS : NANOS_BETWEEN_LINES)) {
      int filled = (int) (BAR * done);
      String bar = terminal ? "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " : "";
      show(String.format(Locale.ROOT, "%s%3d%% %s", bar, (int) (100 * done), stage), now);
    }
  }

  public synchronized void warn(String message) {
    clearBar();
    err.println("fmm: warning: " + message);
  }

  public synchronized void error(@Nullable String message) {
    clearBar();
    err.println("fmm: " + message);
  }

  /** Prints a line of the result. */
  public synchronized void print(String format, Object... values) {
    clearBar();
    out.println(String.format(Locale.ROOT, format, values));
  }

  public synchronized void flush() {
    clearBar();
    out.flush();
    err.flush();
  }

  private void show(String text, long now) {
    lastShown = now;
    String line = String.format(Locale.ROOT, "%6.1f s  %s", (now - started) / 1e9, text);
    if (terminal) {
      clearBar();
      err.print(line.substring(0, Math.min(LINE, line.length())));
      barIsShown = true;
    } else {
      err.println(line);
    }
    err.flush();
  }

  private void clearBar() {
    if (barIsShown) {
      err.print("\r\033[K");
      err.flush();
      barIsShown = false;
    }
  }
}
