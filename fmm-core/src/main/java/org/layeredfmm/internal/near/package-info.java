/** Reaction fields of pairs too near for expansions, from lazily built Chebyshev tables. */
@NullMarked
package org.layeredfmm.internal.near;

import org.jspecify.annotations.NullMarked;
