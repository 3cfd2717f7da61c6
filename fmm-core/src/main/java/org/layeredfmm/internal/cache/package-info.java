/** Internal. Caches of tables that can be built again bit for bit, within a share of the heap. */
@NullMarked
package org.layeredfmm.internal.cache;

import org.jspecify.annotations.NullMarked;
