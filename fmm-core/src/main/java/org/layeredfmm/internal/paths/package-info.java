/**
 * Internal. Paths in the plane of the horizontal wavenumber, and quadrature rules on them, that
 * write a term of the field as a short sum of cylindrical waves.
 */
@NullMarked
package org.layeredfmm.internal.paths;

import org.jspecify.annotations.NullMarked;
