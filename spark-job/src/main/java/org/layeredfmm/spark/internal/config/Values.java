package org.layeredfmm.spark.internal.config;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.text.Spelling;

/** Converts HOCON values. A refusal names the line, the key, what came and what was expected. */
final class Values {
  private static final String UNSIGNED = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?+";
  private static final Pattern REAL = Pattern.compile("[+-]?" + UNSIGNED);
  private static final Pattern COMPLEX =
      Pattern.compile(
          "(?:(?<re>[+-]?%1$s) *+(?=[+-]))?(?<sign>[+-]?) *+(?:(?<im>%1$s)[ij]|[ij](?<late>%1$s))"
              .formatted(UNSIGNED));

  private Values() {}

  static double real(String key, ConfigValue value) {
    String text = scalar(value);
    if (!REAL.matcher(text).matches()) {
      throw refusal(key, value, "a plain number, with a decimal point and no unit");
    }
    return parse(text);
  }

  static Complex complex(String key, ConfigValue value) {
    if (value instanceof ConfigList pair && pair.size() == 2) {
      return new Complex(real(key, pair.get(0)), real(key, pair.get(1)));
    }
    String text = scalar(value).replaceFirst("^\\((.*)\\)$", "$1"); // as Python prints it
    if (REAL.matcher(text).matches()) {
      return Complex.real(parse(text));
    }
    Matcher parts = COMPLEX.matcher(text);
    if (!parts.matches()) {
      throw refusal(key, value, "a number, [re, im] or a string such as \"4.4+0.088i\"");
    }
    String imaginary = parts.group("im") != null ? parts.group("im") : parts.group("late");
    return new Complex(
        parts.group("re") == null ? 0 : parse(parts.group("re")),
        parse(parts.group("sign") + imaginary));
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
    return Hocon.brief(scalar(value));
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
                "line %s: unknown key '%s' in %s%s. The keys are %s"
                    .formatted(
                        entry.origin().lineNumber(),
                        Hocon.brief(key),
                        what,
                        Spelling.nearest(key, known)
                            .map(near -> "; did you mean '" + near + "'")
                            .orElse(""),
                        String.join(", ", known)));
          }
        });
    return object;
  }

  private static double parse(String number) {
    return Double.parseDouble(number.toLowerCase(Locale.ROOT).replace('d', 'e'));
  }

  private static String scalar(ConfigValue value) {
    return switch (value.valueType()) {
      case LIST -> "a list of " + ((ConfigList) value).size();
      case OBJECT -> "an object";
      default -> String.valueOf(value.unwrapped()).strip();
    };
  }

  private static InvalidInputException refusal(String key, ConfigValue value, String expected) {
    return new InvalidInputException(
        "line %s: %s is '%s'; expected %s"
            .formatted(value.origin().lineNumber(), key, Hocon.brief(scalar(value)), expected));
  }
}
