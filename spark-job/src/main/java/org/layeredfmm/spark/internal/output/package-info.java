/** Internal: results that appear whole or not at all, and harm nothing else. */
@NullMarked
package org.layeredfmm.spark.internal.output;

import org.jspecify.annotations.NullMarked;
