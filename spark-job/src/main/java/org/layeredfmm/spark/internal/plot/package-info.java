/** Internal: pictures of a field on a plane or along a line, drawn without a display. */
@NullMarked
package org.layeredfmm.spark.internal.plot;

import org.jspecify.annotations.NullMarked;
