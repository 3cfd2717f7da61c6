package org.layeredfmm.spark.internal.launch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * What submit/fmm has found or made.
 *
 * @param root the folder that holds submit/
 * @param fetchedSpark whether SPARK_HOME holds just the jars that Maven fetched, and no scripts
 */
record Setup(
    Path root,
    Path cache,
    Path jobJar,
    String java,
    boolean fetchedSpark,
    Map<String, String> environment) {

  /** Returns an environment variable, or the empty string. */
  String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  Path sparkHome() {
    return Path.of(variable("SPARK_HOME"));
  }

  Path siteDefaults() {
    String folder = variable("SPARK_CONF_DIR");
    return (folder.isEmpty() ? sparkHome().resolve("conf") : Path.of(folder))
        .resolve("spark-defaults.conf");
  }

  Path sparkJar(String module) throws IOException {
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(sparkHome().resolve("jars"))) {
      for (Path jar : jars) {
        if (jar.getFileName().toString().startsWith(module + "_")) {
          return jar;
        }
      }
    }
    throw new IOException(sparkHome() + " holds no jar of " + module);
  }

  /** Returns a file's address in a form that Spark's comma-separated lists leave whole. */
  static String uri(Path file) {
    return file.toUri().toString().replace(",", "%2C");
  }
}
