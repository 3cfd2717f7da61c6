/** Internal: the core's partition steps as named Spark stages, from the census to the reduction. */
@NullMarked
package org.layeredfmm.spark.internal.stage;

import org.jspecify.annotations.NullMarked;
