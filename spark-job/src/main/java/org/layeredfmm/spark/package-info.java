/**
 * The FMM on Spark: DataFrames of dipoles in, a DataFrame of fields out. Start with {@link
 * org.layeredfmm.spark.SparkFmm}.
 */
@NullMarked
package org.layeredfmm.spark;

import org.jspecify.annotations.NullMarked;
