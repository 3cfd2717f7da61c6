package org.layeredfmm.internal.green;

/**
 * How large a component is at one separation, and how well doubles can know it. Both arrays run
 * over the groups of {@link RadialFunctions}.
 *
 * @param sizes the 1-norms of the radial functions
 * @param errors their absolute rounding errors, which exceed the sizes where the integrals cancel
 */
public record Gauge(double[] sizes, double[] errors) {}
