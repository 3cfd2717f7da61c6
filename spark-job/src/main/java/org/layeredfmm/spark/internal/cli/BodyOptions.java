package org.layeredfmm.spark.internal.cli;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.config.Numerals;
import org.layeredfmm.spark.internal.generate.LatticeBody;
import picocli.CommandLine.Option;

/** The options that describe a body of particles. */
final class BodyOptions {
  @Option(
      names = "--shape",
      paramLabel = "NAME",
      description = "sphere, cylinder (along z) or box.")
  private LatticeBody.@Nullable Shape shape;

  @Option(
      names = "--size",
      paramLabel = "LENGTHS",
      description = "A sphere's DIAMETER, a cylinder's DIAMETER,HEIGHT or a box's X,Y,Z.")
  private @Nullable String size;

  @Option(
      names = "--spacing",
      paramLabel = "LENGTH",
      description = "That of the lattice. It is corrected a little, to give the body its volume.")
  private @Nullable String spacing;

  @Option(
      names = "--epsilon",
      paramLabel = "VALUE",
      description = "The body's relative permittivity, such as 2.25 or -11.8+1.2j.")
  private @Nullable String epsilon;

  @Option(
      names = {"--centre", "--center"},
      paramLabel = "X,Y,Z",
      description = "Default: 0,0,0.")
  private @Nullable String centre;

  boolean areGiven() {
    return Stream.of(shape, size, spacing, epsilon, centre).anyMatch(Objects::nonNull);
  }

  LatticeBody lattice() {
    if (shape == null || size == null || spacing == null || epsilon == null) {
      throw new InvalidInputException("a body needs --shape, --size, --spacing and --epsilon");
    }
    Complex material =
        Numerals.complex(epsilon.strip())
            .filter(value -> Double.isFinite(value.abs()))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "--epsilon is '%s'; expected a number such as 2.25 or -11.8+1.2j"
                            .formatted(epsilon)));
    return new LatticeBody(
        shape,
        lengths("--size", size, shape.sizes),
        lengths("--spacing", spacing, "LENGTH")[0],
        lengths("--centre", centre == null ? "0,0,0" : centre, "X,Y,Z"),
        material);
  }

  /** Reads as many lengths as the form has. */
  private static double[] lengths(String option, String text, String form) {
    double[] values =
        Arrays.stream(text.split(",", -1))
            .mapToDouble(part -> Numerals.length(part.strip()).orElse(Double.NaN))
            .toArray();
    if (values.length != form.split(",", -1).length
        || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "%s is '%s'; expected %s, in numbers such as 1e-7 or 100nm"
              .formatted(option, text, form));
    }
    return values;
  }
}
