/** Internal. Memory that is used again: caches of tables, and the working arrays of tasks. */
@NullMarked
package org.layeredfmm.internal.cache;

import org.jspecify.annotations.NullMarked;
