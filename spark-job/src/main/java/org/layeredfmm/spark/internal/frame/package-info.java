/** Internal: tables as Spark's DataFrames. */
@NullMarked
package org.layeredfmm.spark.internal.frame;

import org.jspecify.annotations.NullMarked;
