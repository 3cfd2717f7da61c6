/**
 * Internal. The field as a sum of terms, and the views of a partition's points that they act
 * between.
 */
@NullMarked
package org.layeredfmm.internal.terms;

import org.jspecify.annotations.NullMarked;
