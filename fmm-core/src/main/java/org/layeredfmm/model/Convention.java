package org.layeredfmm.model;

/** The time dependence that materials, moments and fields share. */
public enum Convention {
  /** e^(−iωt): loss is a positive imaginary part of ε or μ. */
  PHYSICS,

  /** e^(+jωt): loss is a negative imaginary part. Every quantity is the conjugate of the above. */
  ENGINEERING
}
