package org.layeredfmm.spark.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.spark.internal.storage.FolderMarks;
import org.layeredfmm.spark.internal.storage.Storage;

/** A result that is written beside its place under a hidden name, and renamed when it is whole. */
final class RenamedDraft implements Draft {
  private final Target target;
  private final FileSystem system;
  private final Path draft;

  RenamedDraft(Target target) {
    this.target = target;
    system = target.system();
    draft = sibling(target.path(), "incomplete");
  }

  @Override
  public void writeFile(DraftContent content) throws IOException {
    try (OutputStream out = system.create(draft, false)) {
      content.writeTo(out);
    }
  }

  @Override
  public void writeFolder(Parts parts) throws IOException {
    parts.writeTo(draft, "");
  }

  @Override
  public void publish(byte @Nullable [] report) throws IOException {
    if (target.folder() && report != null) {
      target.put(Storage.child(draft, REPORT), report);
    }
    target.requireReplaceable();
    Path place = target.path();
    boolean replacedInOneStep =
        !target.folder()
            && Storage.isLocal(place)
            && Storage.localFile(draft).renameTo(Storage.localFile(place));
    if (!replacedInOneStep) {
      swap(place);
    }
  }

  @Override
  public void discard() throws IOException {
    system.delete(draft, true);
  }

  private void swap(Path place) throws IOException {
    Path previous = sibling(place, "previous");
    boolean replacing = system.exists(place);
    if (replacing) {
      rename(place, previous);
    }
    try {
      rename(draft, place);
      if (target.folder()) {
        // Last, for the stores on which a rename copies file by file.
        target.put(target.entry(FolderMarks.SUCCESS), new byte[0]);
      }
    } catch (IOException e) {
      system.delete(place, true);
      if (replacing) {
        rename(previous, place);
      }
      throw e;
    }
    if (replacing) {
      system.delete(previous, true);
    }
  }

  private void rename(Path from, Path to) throws IOException {
    if (!system.rename(from, to)) {
      throw new IOException("could not rename " + Storage.show(from) + " to " + Storage.show(to));
    }
  }

  private static Path sibling(Path place, String state) {
    // Hadoop's committers cannot take a colon, and a name has a greatest length.
    String stem = place.getName().replaceAll("[^\\w.-]", "_").replaceFirst("(.{100}).+", "$1");
    String unique = UUID.randomUUID().toString().substring(0, 8);
    return Storage.child(place.getParent(), "." + stem + "." + state + "-" + unique);
  }
}
