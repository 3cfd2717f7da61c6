package org.layeredfmm.spark.internal.io;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** Turns the values of one column of a row group into numbers, whatever their type. */
final class ParquetColumn {
  private final ColumnReader reader;
  private final int definedLevel;
  private final PrimitiveTypeName type;
  private final boolean unsigned;
  private final boolean text;
  private final int scale;
  private final Numbers numbers = new Numbers('.');

  ParquetColumn(ColumnReader reader) {
    this.reader = reader;
    definedLevel = reader.getDescriptor().getMaxDefinitionLevel();
    type = reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName();
    LogicalTypeAnnotation meaning =
        reader.getDescriptor().getPrimitiveType().getLogicalTypeAnnotation();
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
    requireDefined(BadCell.FINITE);
    double value =
        switch (type) {
          case DOUBLE -> reader.getDouble();
          case FLOAT -> reader.getFloat();
          // BigDecimal.doubleValue goes through text too, but more slowly.
          default -> numbers.real(text ? string() : exact().toString());
        };
    reader.consume();
    return value;
  }

  /** Returns the next value, which must be whole. */
  long whole() {
    requireDefined(BadCell.WHOLE);
    long value =
        switch (type) {
          case DOUBLE -> Numbers.whole(reader.getDouble(), Numbers.DOUBLE_BITS);
          case FLOAT -> Numbers.whole(reader.getFloat(), Numbers.FLOAT_BITS);
          default -> text ? numbers.whole(string()) : Numbers.whole(exact());
        };
    reader.consume();
    return value;
  }

  private void requireDefined(String expected) {
    if (reader.getCurrentDefinitionLevel() < definedLevel) {
      throw new BadCell("null", expected);
    }
  }

  private String string() {
    return Numbers.withoutComma(reader.getBinary().toStringUsingUTF8());
  }

  private BigDecimal exact() {
    if (type == PrimitiveTypeName.INT32) {
      int value = reader.getInteger();
      return BigDecimal.valueOf(unsigned ? Integer.toUnsignedLong(value) : value, scale);
    }
    if (type == PrimitiveTypeName.INT64) {
      long value = reader.getLong();
      return unsigned && value < 0
          ? new BigDecimal(Long.toUnsignedString(value))
          : BigDecimal.valueOf(value, scale);
    }
    return new BigDecimal(new BigInteger(reader.getBinary().getBytes()), scale);
  }
}
