/**
 * The medium as plane waves meet it: its surfaces, the reaction components between them, and its TE
 * and TM response with that response's poles. All is in the physics convention.
 */
@NullMarked
package org.layeredfmm.internal.stack;

import org.jspecify.annotations.NullMarked;
