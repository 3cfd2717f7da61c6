package org.layeredfmm.spark.internal.parquet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.layeredfmm.spark.internal.text.BadCell;
import org.layeredfmm.spark.internal.text.Numbers;

/** Turns the values of one column of a row group into numbers, whatever their type. */
final class ParquetColumn {
  private final ParquetValues values;
  private final PrimitiveTypeName type;
  private final boolean unsigned;
  private final boolean text;
  private final int scale;
  private final Numbers numbers = new Numbers('.');

  ParquetColumn(ColumnDescriptor column, PageReader pages) throws IOException {
    values = new ParquetValues(column, pages);
    type = column.getPrimitiveType().getPrimitiveTypeName();
    LogicalTypeAnnotation meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
    unsigned = meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
    text = meaning instanceof StringLogicalTypeAnnotation;
    scale = meaning instanceof DecimalLogicalTypeAnnotation decimal ? decimal.getScale() : 0;
  }

  /** Returns whether a column holds one number a row, or text that may spell one. */
  static boolean isNumeric(Type column) {
    if (!column.isPrimitive() || column.isRepetition(Type.Repetition.REPEATED)) {
      return false;
    }
    LogicalTypeAnnotation meaning = column.getLogicalTypeAnnotation();
    if (meaning != null) {
      return meaning instanceof IntLogicalTypeAnnotation
          || meaning instanceof DecimalLogicalTypeAnnotation
          || meaning instanceof StringLogicalTypeAnnotation;
    }
    return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
      case DOUBLE, FLOAT, INT32, INT64 -> true;
      default -> false;
    };
  }

  /** Returns the next value. */
  double real() {
    ValuesReader reader = values.next(BadCell.FINITE);
    return switch (type) {
      case DOUBLE -> reader.readDouble();
      case FLOAT -> reader.readFloat();
      default -> converted(reader);
    };
  }

  /** Reads the next value, which may be complex if it is text. */
  void complex(double[] into, int at) {
    if (text) {
      numbers.complex(string(values.next(BadCell.FINITE)), into, at);
    } else {
      into[at] = real();
    }
  }

  /** Returns the next value, which must be whole. */
  long whole() {
    ValuesReader reader = values.next(BadCell.WHOLE);
    return switch (type) {
      case DOUBLE -> Numbers.whole(reader.readDouble(), Numbers.DOUBLE_BITS);
      case FLOAT -> Numbers.whole(reader.readFloat(), Numbers.FLOAT_BITS);
      default -> text ? numbers.whole(string(reader)) : Numbers.whole(exact(reader));
    };
  }

  private double converted(ValuesReader reader) {
    return text ? numbers.real(string(reader)) : exact(reader).doubleValue();
  }

  private static String string(ValuesReader reader) {
    return Numbers.withoutComma(reader.readBytes().toStringUsingUTF8());
  }

  private BigDecimal exact(ValuesReader reader) {
    if (type == PrimitiveTypeName.INT32) {
      int value = reader.readInteger();
      return BigDecimal.valueOf(unsigned ? Integer.toUnsignedLong(value) : value, scale);
    }
    if (type == PrimitiveTypeName.INT64) {
      long value = reader.readLong();
      return unsigned && value < 0
          ? new BigDecimal(Long.toUnsignedString(value))
          : BigDecimal.valueOf(value, scale);
    }
    return new BigDecimal(new BigInteger(reader.readBytes().getBytes()), scale);
  }
}
