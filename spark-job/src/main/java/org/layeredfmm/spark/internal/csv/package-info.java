/** Internal: tables as CSV files. */
@NullMarked
package org.layeredfmm.spark.internal.csv;

import org.jspecify.annotations.NullMarked;
