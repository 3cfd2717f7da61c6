/**
 * The layered Green's function: the Sommerfeld integrals of a reaction component, their contours
 * and quadrature, and the field of one pair. All is in the physics convention.
 */
@NullMarked
package org.layeredfmm.internal.green;

import org.jspecify.annotations.NullMarked;
