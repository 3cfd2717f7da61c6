/** Internal: counts the points, decides which partition owns each, and moves them there. */
@NullMarked
package org.layeredfmm.spark.internal.partition;

import org.jspecify.annotations.NullMarked;
