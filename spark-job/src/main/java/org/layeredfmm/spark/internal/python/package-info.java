/** Internal: what the Python package calls. */
@NullMarked
package org.layeredfmm.spark.internal.python;

import org.jspecify.annotations.NullMarked;
