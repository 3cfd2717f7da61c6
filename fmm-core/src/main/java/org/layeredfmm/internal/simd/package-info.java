/**
 * Internal. The hot kernels, each on the Vector API and as a scalar twin. No other package
 * imports the incubator module. Vector methods are small and pass no vector across a call, or C2
 * would box it.
 */
@NullMarked
package org.layeredfmm.internal.simd;

import org.jspecify.annotations.NullMarked;
