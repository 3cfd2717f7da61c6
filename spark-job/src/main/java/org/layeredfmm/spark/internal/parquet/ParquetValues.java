package org.layeredfmm.spark.internal.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.spark.internal.text.BadCell;

/**
 * Walks the pages of a column that is not nested, up to its first null.
 *
 * <p>The library's {@code ColumnReader} would do, but took 3 times the CPU time, side by side on a
 * million rows of nine plain doubles under Snappy (Parquet 1.17).
 */
final class ParquetValues {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private final @Nullable Dictionary dictionary;
  private ValuesReader values = new Plain();
  private int remaining;
  private boolean nullFollows;

  ParquetValues(ColumnDescriptor column, PageReader pages) throws IOException {
    this.column = column;
    this.pages = pages;
    DictionaryPage page = pages.readDictionaryPage();
    dictionary = page == null ? null : page.getEncoding().initDictionary(column, page);
  }

  /** Returns the reader from which to take the next value, or refuses a null. */
  ValuesReader next(String expected) {
    while (remaining == 0) {
      if (nullFollows) {
        throw new BadCell("null", expected);
      }
      try {
        open(pages.readPage());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    remaining--;
    return values;
  }

  private void open(DataPage page) throws IOException {
    int count = page.getValueCount();
    if (page instanceof DataPageV1 first) {
      ByteBufferInputStream bytes = first.getBytes().toInputStream();
      ValuesReader levels =
          first.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
      levels.initFromPage(count, bytes);
      findNull(count, levels::readInteger);
      startValues(first.getValueEncoding(), count, bytes);
    } else {
      DataPageV2 second = (DataPageV2) page;
      var levels =
          new RunLengthBitPackingHybridDecoder(1, second.getDefinitionLevels().toInputStream());
      findNull(count, levels::readInt);
      startValues(second.getDataEncoding(), count, second.getData().toInputStream());
    }
  }

  private void findNull(int count, Levels levels) throws IOException {
    int defined = column.getMaxDefinitionLevel() == 0 ? count : 0;
    while (defined < count && levels.next() == 1) {
      defined++;
    }
    remaining = defined;
    nullFollows = defined < count;
  }

  private void startValues(Encoding encoding, int count, ByteBufferInputStream bytes)
      throws IOException {
    if (remaining == 0) {
      return;
    }
    PrimitiveTypeName type = column.getPrimitiveType().getPrimitiveTypeName();
    if (encoding.usesDictionary()) {
      values =
          encoding.getDictionaryBasedValuesReader(
              column, ValuesType.VALUES, Objects.requireNonNull(dictionary));
    } else if (encoding == Encoding.PLAIN && type.javaType.isPrimitive()) {
      values = new Plain();
    } else {
      values = encoding.getValuesReader(column, ValuesType.VALUES);
    }
    values.initFromPage(count, bytes);
  }

  private interface Levels {
    int next() throws IOException;
  }

  /** Little-endian numbers, one after another. */
  private static final class Plain extends ValuesReader {
    private ByteBuffer numbers = ByteBuffer.allocate(0);

    @Override
    public void initFromPage(int count, ByteBufferInputStream bytes) throws IOException {
      numbers = bytes.slice(bytes.available()).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public double readDouble() {
      return numbers.getDouble();
    }

    @Override
    public float readFloat() {
      return numbers.getFloat();
    }

    @Override
    public long readLong() {
      return numbers.getLong();
    }

    @Override
    public int readInteger() {
      return numbers.getInt();
    }

    @Override
    public void skip() {
      throw new UnsupportedOperationException("every value is read");
    }
  }
}
