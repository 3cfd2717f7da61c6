/** Internal: the medium file and the report of a run. */
@NullMarked
package org.layeredfmm.spark.internal.config;

import org.jspecify.annotations.NullMarked;
