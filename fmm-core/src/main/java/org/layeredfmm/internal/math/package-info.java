/** Bessel functions, double-exponential maps, Chebyshev grids and a search for complex zeros. */
@NullMarked
package org.layeredfmm.internal.math;

import org.jspecify.annotations.NullMarked;
