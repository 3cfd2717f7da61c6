/**
 * Internal. Vector spherical wave expansions: their coefficients, P2M and L2P, translation by
 * rotation and coaxial shift, and the choice of order. See docs/method.md.
 */
@NullMarked
package org.layeredfmm.internal.expansion;

import org.jspecify.annotations.NullMarked;
