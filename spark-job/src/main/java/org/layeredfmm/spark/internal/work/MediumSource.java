package org.layeredfmm.spark.internal.work;

import java.io.File;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.config.MediumFile;

/**
 * The medium file as the command line names it. A file on this machine comes first, even where a
 * cluster's default file system is another.
 *
 * @param shipped the file's bytes in base 64, which submit/fmm sends along to a remote driver
 */
public record MediumSource(String path, @Nullable String shipped) {
  /** The hidden option that carries {@link #shipped}. */
  public static final String SHIPPED_OPTION = "--medium-base64";

  /** Reads the medium, and asks for the engine's file systems only if it must. */
  public Medium read(Supplier<Configuration> hadoop, Consumer<String> warn) {
    if (shipped != null) {
      return MediumFile.parse(Base64.getDecoder().decode(shipped), path, warn);
    }
    if (isOnThisMachine()) {
      Configuration local = new Configuration(false); // with no defaults, paths are local
      return MediumFile.read(path, local, warn);
    }
    return MediumFile.read(path, hadoop.get(), warn);
  }

  /** Reads the medium for a command that computes no field, and so has no use for warnings. */
  public Medium read(Supplier<Configuration> hadoop) {
    return read(hadoop, warning -> {});
  }

  /** Returns the paths that an output must keep apart from. */
  List<String> asInputs() {
    if (shipped != null) {
      return List.of();
    }
    return List.of(isOnThisMachine() ? "file:" + new File(path).getAbsolutePath() : path);
  }

  private boolean isOnThisMachine() {
    return new File(path).exists();
  }
}
