/**
 * Internal: reading and checking a table.
 *
 * <p>{@code BatchReader} checks a cursor's cells and gathers them in batches. {@code LocalTables}
 * runs that in this JVM, and {@code Tables} on Spark's executors.
 */
@NullMarked
package org.layeredfmm.spark.internal.input;

import org.jspecify.annotations.NullMarked;
