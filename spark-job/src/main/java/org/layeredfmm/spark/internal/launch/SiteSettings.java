package org.layeredfmm.spark.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.layeredfmm.model.InvalidInputException;

/**
 * A site's spark-defaults.conf, with the user's properties files laid over it. Spark itself reads
 * one file, and so skips the site's as soon as the user names another.
 */
final class SiteSettings {
  private final List<Path> files = new ArrayList<>();
  private final Properties merged = new Properties();

  SiteSettings(Path siteDefaults, List<Path> propertiesFiles) {
    if (Files.isRegularFile(siteDefaults)) {
      files.add(siteDefaults);
    }
    files.addAll(propertiesFiles);
    for (Path file : files) {
      Properties layer = read(file);
      for (String key : layer.stringPropertyNames()) {
        String value = layer.getProperty(key);
        merged.setProperty(key, key.endsWith("JavaOptions") ? joinFlags(get(key), value) : value);
      }
    }
  }

  /** Returns a setting, or the empty string. */
  String get(String key) {
    return merged.getProperty(key, "").strip();
  }

  /** Returns whether the settings come from more files than Spark can read. */
  boolean isMerged() {
    return files.size() > 1;
  }

  /** Writes the settings, which may hold secrets, to a new file that only its owner can read. */
  Path writeTemporary() throws IOException {
    Path file = Files.createTempFile("layered-fmm-", ".conf");
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      merged.store(out, null);
    }
    return file;
  }

  /** Flags add up, but a later choice of collector replaces an earlier one. */
  private static String joinFlags(String earlier, String later) {
    boolean replaced = JvmFlags.COLLECTOR.matcher(later).find();
    String kept = replaced ? JvmFlags.COLLECTOR.matcher(earlier).replaceAll("") : earlier;
    return (kept + " " + later).strip();
  }

  private static Properties read(Path file) {
    Properties properties = new Properties();
    try (Reader in = new InputStreamReader(Files.newInputStream(file), UTF_8)) {
      properties.load(in);
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException("cannot read the settings in " + file + ": " + e, e);
    }
    return properties;
  }
}
