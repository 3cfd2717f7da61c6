package org.layeredfmm.internal.near;

/**
 * One set of moments and the fields that it adds to, in the canonical frames and with six doubles a
 * point. Kinds that the tables do not have may be empty.
 */
public record PairVectors(double[] q, double[] m, double[] e, double[] h) {}
