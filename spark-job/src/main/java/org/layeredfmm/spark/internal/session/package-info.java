/** Internal: what the job needs to know of the Spark on which it runs. */
@NullMarked
package org.layeredfmm.spark.internal.session;

import org.jspecify.annotations.NullMarked;
