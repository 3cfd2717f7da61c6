/** Internal: what the commands do from files to files, on either engine. */
@NullMarked
package org.layeredfmm.spark.internal.work;

import org.jspecify.annotations.NullMarked;
