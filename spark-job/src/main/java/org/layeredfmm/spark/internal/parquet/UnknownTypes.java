package org.layeredfmm.spark.internal.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A Parquet file without the logical types that are newer than the library, which fails on them
 * even in columns that are not read. A footer that lacks them seems to follow the file's own.
 */
final class UnknownTypes implements InputFile {
  private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);
  private static final int TAIL = Integer.BYTES + MAGIC.length;

  private final InputFile file;
  private final long length;
  private final byte[] footer;
  private final Set<String> columns = new HashSet<>();

  private UnknownTypes(InputFile file) throws IOException {
    this.file = file;
    length = file.getLength();
    FileMetaData metadata;
    try (SeekableInputStream in = file.newStream()) {
      in.seek(length - TAIL);
      int size =
          ByteBuffer.wrap(in.readNBytes(Integer.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getInt();
      in.seek(length - TAIL - size);
      metadata = Util.readFileMetaData(new ByteArrayInputStream(in.readNBytes(size)));
    }
    for (SchemaElement element : metadata.getSchema()) {
      if (element.isSetLogicalType() && !element.getLogicalType().isSet()) {
        element.unsetLogicalType();
        columns.add(element.getName());
      }
    }
    metadata.unsetColumn_orders(); // They may be as new, and serve only the statistics.
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Util.writeFileMetaData(metadata, out);
    out.write(
        ByteBuffer.allocate(TAIL)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(out.size())
            .put(MAGIC)
            .array());
    footer = out.toByteArray();
  }

  /** Returns the file without its unknown types, if it has a sound footer with any. */
  static Optional<UnknownTypes> in(InputFile file) {
    try {
      return Optional.of(new UnknownTypes(file)).filter(mended -> !mended.columns.isEmpty());
    } catch (IOException e) {
      return Optional.empty(); // The library's own failure says more.
    }
  }

  /** Returns the columns whose type was dropped, and whose numbers may mean anything. */
  Set<String> columns() {
    return columns;
  }

  @Override
  public long getLength() {
    return length + footer.length;
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    Extended extended = new Extended(file.newStream());
    return new DelegatingSeekableInputStream(extended) {
      @Override
      public long getPos() {
        return extended.position;
      }

      @Override
      public void seek(long position) {
        extended.position = position;
      }
    };
  }

  /** The file, and then the new footer. */
  private final class Extended extends InputStream {
    private final SeekableInputStream in;
    private long position;

    Extended(SeekableInputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int wanted) throws IOException {
      int count;
      if (position < length) {
        in.seek(position);
        count = in.read(into, offset, wanted);
      } else {
        int at = (int) Math.min(position - length, footer.length);
        count = new ByteArrayInputStream(footer, at, footer.length - at).read(into, offset, wanted);
      }
      position += Math.max(count, 0);
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
