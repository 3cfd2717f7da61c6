/**
 * Stands in for the JDK's descriptor of this module during compilation. The real one is marked
 * as incubating, which draws a warning that javac 17 cannot suppress and -Werror cannot pass.
 */
module jdk.incubator.vector {
  exports jdk.incubator.vector;
}
