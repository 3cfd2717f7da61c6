/** Internal: the commands, and the two engines behind them. Its promise is the command line. */
@NullMarked
package org.layeredfmm.spark.internal.cli;

import org.jspecify.annotations.NullMarked;
