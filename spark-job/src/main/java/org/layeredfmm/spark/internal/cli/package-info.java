/** Internal: the commands and their options. Its promise is the command line. */
@NullMarked
package org.layeredfmm.spark.internal.cli;

import org.jspecify.annotations.NullMarked;
