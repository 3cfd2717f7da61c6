/**
 * The layered Green's function: reaction components, their TE and TM densities, Sommerfeld contours
 * and quadrature, and the field of one pair. All is in the physics convention.
 */
@NullMarked
package org.layeredfmm.internal.green;

import org.jspecify.annotations.NullMarked;
