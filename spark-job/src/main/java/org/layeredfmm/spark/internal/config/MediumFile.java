package org.layeredfmm.spark.internal.config;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Units;
import org.layeredfmm.spark.internal.storage.TextFiles;
import org.layeredfmm.spark.internal.text.Text;

/** The medium file: HOCON, and so JSON too. {@link Medium} checks the physics. */
public final class MediumFile {
  /** A kilobyte of text for each of the most layers that a medium may have. */
  public static final int MAX_BYTES = 1024 * Medium.MAX_LAYERS;

  private static final List<String> MEDIUM_KEYS =
      List.of("units", "frequency", "omega", "wavelength", "interfaces", "layers", "convention");

  private MediumFile() {}

  /** Reads a medium from a local file or from any Hadoop file system. */
  public static Medium read(String path, Configuration hadoop, Consumer<String> warn) {
    return parse(TextFiles.read(path, hadoop, MAX_BYTES), path, warn);
  }

  /** Reads a medium whose warnings are of no interest. */
  public static Medium read(String path, Configuration hadoop) {
    return read(path, hadoop, warning -> {});
  }

  /** Parses the bytes of a medium file; {@code origin} names it in messages. */
  public static Medium parse(byte[] content, String origin, Consumer<String> warn) {
    requireSmall(content.length, origin);
    return parse(Text.decode(content), origin, warn);
  }

  /** Parses the text of a medium file; {@code origin} names it in messages. */
  public static Medium parse(String text, String origin, Consumer<String> warn) {
    requireSmall(text.length(), origin);
    Consumer<String> warnWithOrigin = warning -> warn.accept(origin + ": " + warning);
    try {
      ConfigObject root = Hocon.parse(text);
      Hocon.warnOfRepeatedKeys(text, warnWithOrigin);
      return medium(root, warnWithOrigin);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(origin + ": " + e.getMessage(), e);
    }
  }

  /** Parses a medium whose warnings are of no interest. */
  public static Medium parse(String text, String origin) {
    return parse(text, origin, warning -> {});
  }

  /** Parses JSON that a program made of its arguments, so that messages name no line. */
  public static Medium parseArguments(String json, Consumer<String> warn) {
    requireSmall(json.length(), "the medium");
    return medium(ConfigValueFactory.fromMap(Hocon.parse(json).unwrapped()), warn);
  }

  /** Returns the text of a file that gives exactly this medium. */
  public static String json(Medium medium) {
    return ConfigValueFactory.fromMap(describe(medium)).render(ConfigRenderOptions.concise());
  }

  /** Returns the medium that {@link #describe} wrote. */
  static Medium medium(ConfigValue root) {
    return medium(root, warning -> {});
  }

  private static Medium medium(ConfigValue root, Consumer<String> warn) {
    ConfigObject file = Values.object("the medium", root, MEDIUM_KEYS);
    if (!file.containsKey("layers")) {
      throw new InvalidInputException("found no key 'layers'; expected a list, from the top down");
    }
    Units units = choice(file, "units", Units.SI);
    Convention convention = choice(file, "convention", Convention.PHYSICS);
    Medium.Builder builder = Medium.builder().units(units).convention(convention);
    file.forEach(
        (key, value) -> {
          switch (key) {
            case "frequency" -> builder.frequency(single(key, value, Dimension.FREQUENCY, units));
            case "omega" -> builder.omega(single(key, value, Dimension.ANGULAR_FREQUENCY, units));
            case "wavelength" -> builder.wavelength(single(key, value, Dimension.LENGTH, units));
            case "interfaces" -> builder.interfaces(heights(Values.list(key, value), units, warn));
            case "layers" ->
                builder.layers(layers(Values.list(key, value), units, convention, warn));
            default -> {}
          }
        });
    return builder.build();
  }

  /** Returns the medium in the file's form, which {@link #medium} reads back exactly. */
  static Map<String, Object> describe(Medium medium) {
    List<Map<String, Object>> layers = new ArrayList<>();
    for (int i = 0; i < medium.layerCount(); i++) {
      Layer layer = medium.layer(i);
      Map<String, Object> entry = new LinkedHashMap<>();
      if (!layer.name().isEmpty()) {
        entry.put("name", layer.name());
      }
      if (layer.isPec()) {
        entry.put("pec", true);
      } else {
        entry.put("epsilon", List.of(layer.epsilon().re(), layer.epsilon().im()));
        entry.put("mu", List.of(layer.mu().re(), layer.mu().im()));
        entry.put("conductivity", layer.conductivity());
      }
      layers.add(entry);
    }
    return Map.of(
        "units", Values.name(medium.units()),
        "convention", Values.name(medium.convention()),
        "omega", medium.omega(),
        "interfaces", IntStream.range(0, layers.size() - 1).mapToObj(medium::interfaceZ).toList(),
        "layers", layers);
  }

  private static void requireSmall(int size, String origin) {
    if (size > MAX_BYTES) {
      throw new InvalidInputException(
          origin + ": larger than the limit of " + MAX_BYTES + " bytes");
    }
  }

  private static <E extends Enum<E>> E choice(ConfigObject file, String key, E fallback) {
    ConfigValue value = file.get(key);
    return value == null
        ? fallback
        : Values.choice(key, value, fallback.getDeclaringClass().getEnumConstants());
  }

  private static double single(String key, ConfigValue value, Dimension dimension, Units units) {
    if (value instanceof ConfigList) {
      throw Values.refusal(
          key,
          value,
          "one number without [ ], since a medium has one frequency. For a sweep, write a file for each value, or make a Medium for each in a loop in Python or Java");
    }
    return Values.measure(key, value, dimension, units);
  }

  private static double[] heights(List<ConfigValue> entries, Units units, Consumer<String> warn) {
    double[] heights =
        entries.stream()
            .mapToDouble(entry -> Values.measure("an interface", entry, Dimension.LENGTH, units))
            .toArray();
    if (entries.stream().anyMatch(Values::hasUnit)) {
      for (int i = 0; i < heights.length; i++) {
        if (heights[i] != 0 && !Values.hasUnit(entries.get(i))) {
          warn.accept(
              "%sinterface %s has no unit although others have one, so it is at %s metres"
                  .formatted(Values.line(entries.get(i)), i, heights[i]));
        }
      }
    }
    return heights;
  }

  private static Layer[] layers(
      List<ConfigValue> entries, Units units, Convention convention, Consumer<String> warn) {
    return IntStream.range(0, entries.size())
        .mapToObj(i -> new LayerEntry(i, entries.get(i), units, convention).read(warn))
        .toArray(Layer[]::new);
  }
}
