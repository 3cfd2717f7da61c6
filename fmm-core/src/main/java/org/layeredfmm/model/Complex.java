package org.layeredfmm.model;

import java.io.Serializable;

/**
 * A complex number, for materials and matrix entries. Bulk data is held in {@code double[]}.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) implements Serializable {
  /** Zero. */
  public static final Complex ZERO = new Complex(0, 0);

  /** One. */
  public static final Complex ONE = new Complex(1, 0);

  /** The imaginary unit. */
  public static final Complex I = new Complex(0, 1);

  /** Returns a real number. */
  public static Complex real(double re) {
    return new Complex(re, 0);
  }

  /** Returns this + other. */
  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  /** Returns this + other. */
  public Complex plus(double other) {
    return new Complex(re + other, im);
  }

  /** Returns this − other. */
  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  /** Returns this × other. */
  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** Returns this × factor. */
  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  /** Returns this × i. */
  public Complex timesI() {
    return new Complex(-im, re);
  }

  /** Returns this / other, for a divisor whose modulus lies between 1e-150 and 1e150. */
  public Complex over(Complex other) {
    double scale = 1 / (other.re * other.re + other.im * other.im);
    double inverseRe = other.re * scale;
    double inverseIm = -other.im * scale;
    return new Complex(re * inverseRe - im * inverseIm, re * inverseIm + im * inverseRe);
  }

  /** Returns the complex conjugate. */
  public Complex conjugate() {
    return new Complex(re, -im);
  }

  /** Returns the modulus. */
  public double abs() {
    double square = re * re + im * im;
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
  }

  /** Returns the principal square root; that of a negative number is positive imaginary. */
  public Complex sqrt() {
    double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
    double smaller = larger == 0 ? 0 : Math.abs(im) / (2 * larger);
    double sign = im < 0 ? -1 : 1;
    return new Complex(re >= 0 ? larger : smaller, sign * (re >= 0 ? smaller : larger));
  }

  /** Returns e to this power. */
  public Complex exp() {
    double modulus = Math.exp(re);
    return new Complex(modulus * Math.cos(im), modulus * Math.sin(im));
  }
}
