package org.layeredfmm.spark;

import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.config.MediumFile;

/** Makes a medium from text, for programs that keep medium files or cannot call Java's varargs. */
public final class Media {
  private Media() {}

  /**
   * Returns the medium that this HOCON or JSON describes, as the command line's medium file does.
   *
   * @throws org.layeredfmm.model.InvalidInputException if the text or the medium is at fault
   */
  public static Medium parse(String text) {
    return MediumFile.parse(text, "the medium");
  }
}
