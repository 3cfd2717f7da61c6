/**
 * Internal. The hot kernels, each on the Vector API and as a scalar twin. No other package imports
 * the incubator module.
 *
 * <p>Three rules keep C2 from boxing vectors, which costs a factor of ten: no vector crosses a call
 * of ours; a method with many vector operations is longer than 325 bytes, so that C2 does not
 * inline several into one caller and give up halfway; and all code uses the one preferred species,
 * because on JDK 17 a second one spoils the type profiles of the first.
 */
@NullMarked
package org.layeredfmm.internal.simd;

import org.jspecify.annotations.NullMarked;
