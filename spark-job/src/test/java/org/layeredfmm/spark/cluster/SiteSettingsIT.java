package org.layeredfmm.spark.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.scheduler.SparkListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** submit/fmm at a site that has its own collector, flags and serializer, and needs libraries. */
class SiteSettingsIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  /** Comes from a repository. Like an object store's connector, the executors need it too. */
  public static final class Connector extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("site:///");
    }
  }

  /** Comes from a jar. */
  public static final class Listener extends SparkListener {
    public Listener() {
      System.err.println("listening at the site " + System.getProperty("site"));
    }
  }

  @Test
  void theSitesSettingsAndTheUsersLibrariesAllArrive() throws Exception {
    Installation installation = new Installation(folder);
    Site site = new Site(folder.resolve("data").toString(), new Configuration());
    Path logs = Files.createDirectory(folder.resolve("gc"));
    Path conf = Files.createDirectory(folder.resolve("site"));
    Files.writeString(
        conf.resolve("spark-defaults.conf"),
        """
        spark.master                       local-cluster[2,1,2048]
        spark.serializer                   org.apache.spark.serializer.KryoSerializer
        spark.driver.defaultJavaOptions    -Dsite=north
        spark.executor.defaultJavaOptions  -XX:+UseSerialGC -Xlog:gc:%s/executor-%%p
        spark.jars.ivySettings             %s
        spark.jars.ivy                     %s
        """
            .formatted(logs, repositoryOf(Connector.class), folder.resolve("ivy")));
    Path own =
        Files.writeString(
            folder.resolve("own.conf"),
            """
            spark.driver.extraJavaOptions  -XX:+UseG1GC -Xlog:gc:%s/driver
            spark.extraListeners           %s
            spark.hadoop.fs.site.impl      %s
            """
                .formatted(logs, Listener.class.getName(), Connector.class.getName()));
    List<String> run =
        site
            .run(
                "--properties-file=" + own,
                "--packages=site:connector:1",
                "--jars=" + jarOf(Listener.class, "listener.jar"))
            .stream()
            .map(word -> word.equals(site.path("sources")) ? "site:" + word : word)
            .toList();
    List<String> launcher = List.of("SPARK_CONF_DIR=" + conf, "submit/fmm");
    try (Child job = installation.script("/usr/bin/env", launcher, run)) {
      String output = job.awaitExit(0);
      assertTrue(output.contains("listening at the site north"), output);
      assertFalse(output.contains("\tat "), output);
    }
    site.assertResult();
    try (Stream<Path> files = Files.list(logs)) {
      List<Path> all = files.toList();
      assertEquals(3, all.size(), all::toString);
      for (Path log : all) {
        assertTrue(
            Files.readString(log).contains(log.endsWith("driver") ? "Using G1" : "Using Serial"));
      }
    }
  }

  /** Returns Ivy's settings for a repository that is one local folder, so no host is asked. */
  private Path repositoryOf(Class<?> type) throws IOException {
    jarOf(type, "connector-1.jar");
    return Files.writeString(
        folder.resolve("ivysettings.xml"),
        """
        <ivysettings>
          <settings defaultResolver="folder"/>
          <resolvers>
            <filesystem name="folder"><artifact pattern="%s/[module]-[revision].[ext]"/></filesystem>
          </resolvers>
        </ivysettings>
        """
            .formatted(folder));
  }

  private Path jarOf(Class<?> type, String name) throws IOException {
    String entry = type.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      jar.putNextEntry(new JarEntry(entry));
      Files.copy(Installation.BUILD.resolve("test-classes").resolve(entry), jar);
    }
    return folder.resolve(name);
  }
}
