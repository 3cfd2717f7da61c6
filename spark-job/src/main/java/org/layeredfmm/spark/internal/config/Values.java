package org.layeredfmm.spark.internal.config;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Units;

/** Converts HOCON values. A refusal names the line, the key, what came and what was expected. */
final class Values {
  private Values() {}

  static double real(String key, ConfigValue value) {
    return Numerals.real(scalar(value))
        .orElseThrow(() -> notANumber(key, value, "a plain number, with a decimal point"));
  }

  /** Returns a number that in SI may carry a unit. */
  static double measure(String key, ConfigValue value, Dimension dimension, Units units) {
    String text = scalar(value);
    OptionalDouble plain = Numerals.real(text);
    if (plain.isPresent()) {
      return plain.getAsDouble();
    }
    if (units != Units.SI) {
      throw notANumber(key, value, "a plain number, since normalized quantities have no unit");
    }
    return Numerals.withUnit(text, dimension)
        .orElseThrow(
            () -> notANumber(key, value, "a number, alone or with one of " + dimension.symbols()));
  }

  static boolean hasUnit(ConfigValue measure) {
    return Numerals.real(scalar(measure)).isEmpty();
  }

  static Complex complex(String key, ConfigValue value) {
    if (value instanceof ConfigList pair && pair.size() == 2) {
      return new Complex(real(key, pair.get(0)), real(key, pair.get(1)));
    }
    return Numerals.complex(scalar(value))
        .orElseThrow(
            () -> notANumber(key, value, "a number, [re, im] or a string such as \"4.4+0.088i\""));
  }

  static boolean flag(String key, ConfigValue value) {
    return switch (scalar(value).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw refusal(key, value, "true or false");
    };
  }

  static String text(String key, ConfigValue value) {
    if (value instanceof ConfigList || value instanceof ConfigObject) {
      throw refusal(key, value, "text");
    }
    return value.valueType() == ConfigValueType.NULL ? "" : Hocon.brief(scalar(value));
  }

  static <E extends Enum<E>> E choice(String key, ConfigValue value, E[] choices) {
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(scalar(value))) {
        return choice;
      }
    }
    throw refusal(
        key, value, Arrays.stream(choices).map(Values::name).collect(Collectors.joining(" or ")));
  }

  static String name(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  static List<ConfigValue> list(String key, ConfigValue value) {
    if (value instanceof ConfigList list) {
      return list;
    }
    throw refusal(key, value, "a list in [ ]");
  }

  /** Returns a value as an object that has no key but the known ones. */
  static ConfigObject object(String what, ConfigValue value, List<String> known) {
    if (!(value instanceof ConfigObject object)) {
      throw refusal(what, value, "an object such as { epsilon = 4.4 }");
    }
    object.forEach(
        (key, entry) -> {
          if (!known.contains(key)) {
            throw new InvalidInputException(
                "%sunknown key '%s' in %s%s. The keys are %s"
                    .formatted(
                        line(entry),
                        Hocon.brief(key),
                        what,
                        Advice.forKey(key, known).map(advice -> "; " + advice).orElse(""),
                        String.join(", ", known)));
          }
        });
    return object;
  }

  /** Returns the start of a message about a value: its line, if it came from text. */
  static String line(ConfigValue value) {
    int number = value.origin().lineNumber();
    return number < 0 ? "" : "line " + number + ": ";
  }

  static InvalidInputException refusal(String key, ConfigValue value, String expected) {
    return new InvalidInputException(
        "%s%s is '%s'; expected %s"
            .formatted(line(value), key, Hocon.brief(scalar(value)), expected));
  }

  private static InvalidInputException notANumber(String key, ConfigValue value, String expected) {
    String text = Hocon.brief(scalar(value));
    // A complex number is no better for its quotes where a real one belongs.
    Optional<String> advice =
        Numerals.complex(text).isPresent() ? Optional.empty() : Advice.forNumber(text);
    return refusal(key, value, expected + advice.map(how -> "; " + how).orElse(""));
  }

  private static String scalar(ConfigValue value) {
    return switch (value.valueType()) {
      case LIST -> "a list of " + ((ConfigList) value).size();
      case OBJECT -> "an object";
      default -> String.valueOf(value.unwrapped()).strip();
    };
  }
}
