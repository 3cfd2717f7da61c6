/**
 * Internal: the columns and rows of a table, whatever its format.
 *
 * <p>Each format offers a {@code Cursor} over its cells, and writes {@code RowBatch}es.
 */
@NullMarked
package org.layeredfmm.spark.internal.table;

import org.jspecify.annotations.NullMarked;
