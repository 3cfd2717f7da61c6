/**
 * Internal. The upper levels of a wide tree: a two-dimensional multipole method for each of a
 * term's cylindrical waves.
 */
@NullMarked
package org.layeredfmm.internal.wide;

import org.jspecify.annotations.NullMarked;
