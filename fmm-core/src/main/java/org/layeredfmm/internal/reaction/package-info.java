/**
 * Internal. One reaction component as an FMM kernel. Its M2L goes through the plane-wave spectrum,
 * with the Legendre functions written as Chebyshev series so that O(p²) Sommerfeld integrals give
 * the whole table.
 */
@NullMarked
package org.layeredfmm.internal.reaction;

import org.jspecify.annotations.NullMarked;
