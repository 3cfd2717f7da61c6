package org.layeredfmm.spark.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import java.io.File;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.config.Tokens.Token;

/** Parses HOCON that stands alone: it reads no other file, no URL and no environment variable. */
final class Hocon {
  private static final Pattern FORTRAN_EXPONENT = Pattern.compile("(?<=[0-9.])[dD]\\+(?=[0-9])");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[=:]\\s*-?[0-9]+,[0-9]");
  private static final int LONGEST_QUOTE = 200;

  private Hocon() {}

  static ConfigObject parse(String text) {
    String plain = undoTypography(text);
    try {
      Config config =
          ConfigFactory.parseString(
              plain,
              ConfigParseOptions.defaults()
                  .setOriginDescription("line")
                  .setIncluder(new NoIncludes()));
      // A few lines of substitutions can expand to gigabytes.
      if (!config.isResolved()) {
        throw new InvalidInputException("${...} and += are not supported; write the values out");
      }
      return config.root();
    } catch (ConfigException e) {
      throw new InvalidInputException(explain(e, plain), e);
    } catch (StackOverflowError e) {
      // The parser recurses on brackets and on dotted keys, and has no limit of its own.
      throw new InvalidInputException("nested too deeply; expected a list of layers at most", e);
    }
  }

  /** Warns of each key that an object has twice. The parser keeps the last value in silence. */
  static void warnOfRepeatedKeys(String text, Consumer<String> warn) {
    List<Token> tokens = Tokens.of(undoTypography(text));
    Deque<Map<String, Integer>> linesOfKeys = new ArrayDeque<>();
    linesOfKeys.push(new HashMap<>());
    for (int i = 0; i + 1 < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.text().equals("{")) {
        linesOfKeys.push(new HashMap<>());
      } else if (token.text().equals("}") && linesOfKeys.size() > 1) {
        linesOfKeys.pop();
      } else if (tokens.get(i + 1).assigns()) {
        String key = token.text().replace("\"", "");
        Integer earlier = linesOfKeys.element().put(key, token.line());
        if (earlier != null) {
          warn.accept(
              "line %s: %s is given twice, also in line %s; only the last value counts"
                  .formatted(token.line(), brief(key), earlier));
        }
      }
    }
  }

  /** Shortens text from the file for a message. */
  static String brief(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
  }

  /** Reverts what word processors, old editors and Fortran do to quotes, signs and line ends. */
  private static String undoTypography(String text) {
    String plain =
        text.replace("\r\n", "\n").replace('\r', '\n').replace('−', '-').replace('–', '-');
    if (plain.indexOf('"') < 0) {
      plain = plain.replace('“', '"').replace('”', '"');
    }
    return FORTRAN_EXPONENT.matcher(plain).replaceAll("D");
  }

  private static String explain(ConfigException failure, String text) {
    int number = failure.origin() == null ? 0 : failure.origin().lineNumber();
    // The parser may stumble only on a later line.
    List<String> lines = text.lines().limit(Math.max(0, number)).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("(#|//).*", "").strip();
      if (DECIMAL_COMMA.matcher(line).find()) {
        return "line %s: found a decimal comma in '%s'; expected a decimal point"
            .formatted(i + 1, brief(line));
      }
    }
    List<Token> tokens = Tokens.of(text);
    for (int i = 0; i < tokens.size() && tokens.get(i).line() <= number; i++) {
      Token token = tokens.get(i);
      String found = brief(token.text());
      Optional<String> advice = token.isQuoted() ? Optional.empty() : Advice.forSyntax(found);
      if (advice.isPresent()) {
        return "line %s: found '%s'; %s".formatted(token.line(), found, advice.get());
      }
      if (lacksValue(tokens.subList(i, tokens.size()))) {
        return "line %s: %s has no value".formatted(token.line(), found);
      }
    }
    return brief(String.valueOf(failure.getMessage()).replaceFirst("^line: ", "line "));
  }

  /**
   * Returns whether the tokens start with a key and its = sign, and then an end or the next key.
   */
  private static boolean lacksValue(List<Token> tokens) {
    if (tokens.size() < 2 || !tokens.get(1).assigns()) {
      return false;
    }
    return tokens.size() == 2
        || ",}".contains(tokens.get(2).text())
        || (tokens.size() > 3
            && tokens.get(3).assigns()
            && tokens.get(2).line() > tokens.get(1).line());
  }

  /** The library falls back to its own loader for each of these interfaces that is missing. */
  private static final class NoIncludes
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw refusal();
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      throw refusal();
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      throw refusal();
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      throw refusal();
    }

    private static InvalidInputException refusal() {
      return new InvalidInputException("include is not supported; the file must stand alone");
    }
  }
}
