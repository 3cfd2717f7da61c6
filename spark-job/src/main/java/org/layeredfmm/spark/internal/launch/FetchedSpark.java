package org.layeredfmm.spark.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.stream.Stream;

/** Does what bin/spark-submit does, for a Spark that consists of its Maven jars. */
final class FetchedSpark {
  private FetchedSpark() {}

  /** Returns the java command that Spark's own launcher makes of spark-submit's arguments. */
  static List<String> command(List<String> arguments, Setup setup) throws IOException {
    String[] all =
        Stream.concat(Stream.of("org.apache.spark.deploy.SparkSubmit"), arguments.stream())
            .toArray(String[]::new);
    URL[] jar = {setup.sparkJar("spark-launcher").toUri().toURL()};
    PrintStream standard = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      Method main =
          loader.loadClass("org.apache.spark.launcher.Main").getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) all);
    } catch (ReflectiveOperationException e) {
      throw new IOException("Spark's launcher failed: " + e.getCause(), e);
    } finally {
      System.setOut(standard);
    }
    // It prints a line that holds a NUL, and then a NUL after each word.
    String words = printed.toString(UTF_8);
    return List.of(words.substring(words.indexOf("\0\n") + 2, words.length() - 1).split("\0", -1));
  }
}
