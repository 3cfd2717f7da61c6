/**
 * The solver: arrays in, arrays out. Start at {@link org.layeredfmm.LayeredFmm}. This package and
 * {@link org.layeredfmm.model} are the public API; nothing under {@code internal} is.
 */
@NullMarked
package org.layeredfmm;

import org.jspecify.annotations.NullMarked;
