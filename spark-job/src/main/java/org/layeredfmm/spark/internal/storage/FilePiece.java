package org.layeredfmm.spark.internal.storage;

import java.io.Serializable;
import java.net.URI;
import java.util.Map;

/**
 * The bytes of a file that one task reads. Parquet is cut between row groups; CSV is not cut.
 *
 * @param name the file, for messages
 * @param file its place
 * @param folderValues columns given by the names of its folders
 * @param start the first byte
 * @param end the byte after the last
 */
public record FilePiece(
    String name, URI file, Map<String, String> folderValues, long start, long end)
    implements Serializable {
  /** Returns another range of the same file. */
  public FilePiece part(long from, long to) {
    return new FilePiece(name, file, folderValues, from, to);
  }
}
