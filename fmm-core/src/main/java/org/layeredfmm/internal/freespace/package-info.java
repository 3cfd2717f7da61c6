/** Internal. The free-space part of a layer's field: its near pairs and its M2L translations. */
@NullMarked
package org.layeredfmm.internal.freespace;

import org.jspecify.annotations.NullMarked;
