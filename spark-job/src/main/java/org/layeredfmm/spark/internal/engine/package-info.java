/** Internal: the two engines behind the commands, and the console on which they report. */
@NullMarked
package org.layeredfmm.spark.internal.engine;

import org.jspecify.annotations.NullMarked;
