/**
 * Internal: tables in and out.
 *
 * <p>A {@code Cursor} walks the cells of CSV, Parquet or a DataFrame; {@code BatchReader} checks
 * them and fills {@code Batch}es of primitive arrays. {@code LocalTables} runs that in this JVM and
 * {@code Tables} on Spark's executors. {@code Output} writes batches and publishes the result.
 */
@NullMarked
package org.layeredfmm.spark.internal.io;

import org.jspecify.annotations.NullMarked;
