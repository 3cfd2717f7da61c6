package org.layeredfmm.spark.internal.output;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.storage.FolderMarks;

/**
 * A result that is uploaded to its very place in an object store, where a rename would copy it.
 *
 * <p>A single file replaces the earlier one at the moment when its upload is closed. A folder's
 * files are put beside the earlier result's, with a tag in their names, and only publishing deletes
 * those. Meanwhile the folder has no {@code _SUCCESS}, and has the mark by which {@link
 * FolderMarks} refuses it as soon as a tagged file is there.
 */
final class UploadedDraft implements Draft {
  private final Target target;
  private final FileSystem system;
  private final String tag = "-" + UUID.randomUUID().toString().substring(0, 13);
  private final Path mark;
  private final Path success;

  // The end of the JVM discards from another thread.
  private volatile @Nullable FSDataOutputStream upload;
  private volatile @Nullable Earlier earlier;

  UploadedDraft(Target target) {
    this.target = target;
    system = target.system();
    mark = target.entry(FolderMarks.INCOMPLETE + tag);
    success = target.entry(FolderMarks.SUCCESS);
  }

  /** Returns whether uploads can be abandoned there, and no file stands in a folder's way. */
  static boolean suits(Target target) throws IOException {
    FileSystem system = target.system();
    Path path = target.path();
    return system.hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM)
        && !(target.folder() && system.exists(path) && system.getFileStatus(path).isFile());
  }

  @Override
  public void writeFile(DraftContent content) throws IOException {
    FSDataOutputStream out = system.create(target.path(), true);
    upload = out;
    content.writeTo(out);
  }

  @Override
  public void writeFolder(Parts parts) throws IOException {
    target.requireReplaceable();
    earlier =
        system.exists(success)
            ? Earlier.WHOLE
            : system.exists(target.path()) ? Earlier.UNMARKED : Earlier.NONE;
    target.put(mark, new byte[0]);
    system.delete(success, false);
    parts.writeTo(target.path(), tag);
  }

  @Override
  public void publish(byte @Nullable [] report) throws IOException {
    FSDataOutputStream out = upload;
    if (out != null) {
      target.requireReplaceable();
      out.close();
      return;
    }
    if (!system.exists(mark)) {
      throw new IOException("another run has replaced it meanwhile");
    }
    List<Path> others = entries(false);
    if (!target.overwrite()
        && others.stream().anyMatch(other -> !FolderMarks.isHidden(other.getName()))) {
      throw new InvalidInputException(
          "the output " + target.name() + " already exists; give --overwrite to replace it");
    }
    OutputGuards.requireReplaceable(target.name(), target.path(), system, true, true);
    earlier = null; // From here on a failure must keep the new files, for the old ones go.
    for (Path other : others) {
      system.delete(other, true);
    }
    if (report != null) {
      target.put(target.entry(REPORT), report);
    }
    system.delete(mark, false);
    target.put(success, new byte[0]);
  }

  @Override
  public void discard() throws IOException {
    FSDataOutputStream out = upload;
    if (out != null) {
      out.abort();
    }
    Earlier found = earlier;
    if (found == null || !system.exists(target.path())) {
      return;
    }
    for (Path own : entries(true)) {
      if (!own.equals(mark)) {
        system.delete(own, true);
      }
    }
    if (found == Earlier.WHOLE) {
      target.put(success, new byte[0]);
    }
    system.delete(mark, false);
    if (found == Earlier.NONE
        && system.exists(target.path())
        && entries(false).stream().allMatch(left -> FolderMarks.isHidden(left.getName()))) {
      system.delete(target.path(), true);
    }
  }

  /** In order of name, so that another run's mark goes before its files do. */
  private List<Path> entries(boolean tagged) throws IOException {
    return Arrays.stream(system.listStatus(target.path()))
        .map(FileStatus::getPath)
        .filter(entry -> entry.getName().contains(tag) == tagged)
        .sorted(Comparator.comparing(Path::getName))
        .toList();
  }

  /** What a discarded folder must be put back to. */
  private enum Earlier {
    NONE,
    UNMARKED,
    WHOLE
  }
}
