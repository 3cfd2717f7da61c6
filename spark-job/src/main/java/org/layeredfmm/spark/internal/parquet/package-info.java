/** Internal: tables as Parquet files. */
@NullMarked
package org.layeredfmm.spark.internal.parquet;

import org.jspecify.annotations.NullMarked;
