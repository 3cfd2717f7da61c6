/** Internal: paths on any Hadoop file system, and the files that a table's path stands for. */
@NullMarked
package org.layeredfmm.spark.internal.storage;

import org.jspecify.annotations.NullMarked;
