/**
 * Internal. The passes of the FMM over a tree. The free-space part and every reaction component run
 * through the same passes, and differ only in their Kernel.
 */
@NullMarked
package org.layeredfmm.internal.pass;

import org.jspecify.annotations.NullMarked;
