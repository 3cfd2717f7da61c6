package org.layeredfmm.spark;

import java.util.function.Consumer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.config.MediumFile;

/** Makes a medium from text, for programs that keep medium files or cannot call Java's varargs. */
public final class Media {
  private Media() {}

  /**
   * Returns the medium that this HOCON or JSON describes, as the command line's medium file does.
   * Warnings go to the platform's logger.
   *
   * @throws org.layeredfmm.model.InvalidInputException if the text or the medium is at fault
   */
  public static Medium parse(String text) {
    return parse(
        text,
        warning ->
            System.getLogger(Media.class.getName()).log(System.Logger.Level.WARNING, warning));
  }

  /**
   * Does as {@link #parse(String)}, and hands over each warning of something that is valid but can
   * hardly be meant, such as a layer named copper that has no material.
   */
  public static Medium parse(String text, Consumer<String> warn) {
    return MediumFile.parse(text, "the medium", warn);
  }
}
