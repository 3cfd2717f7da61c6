package org.layeredfmm.spark.internal.config;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.layeredfmm.model.Complex;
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
  private static final List<String> LAYER_KEYS =
      List.of("name", "epsilon", "mu", "conductivity", "pec");

  private MediumFile() {}

  /** Reads a medium from a local file or from any Hadoop file system. */
  public static Medium read(String path, Configuration hadoop) {
    return parse(TextFiles.read(path, hadoop, MAX_BYTES), path);
  }

  /** Parses the bytes of a medium file; {@code origin} names it in messages. */
  public static Medium parse(byte[] content, String origin) {
    requireSmall(content.length, origin);
    return parse(Text.decode(content), origin);
  }

  /** Parses the text of a medium file; {@code origin} names it in messages. */
  public static Medium parse(String text, String origin) {
    requireSmall(text.length(), origin);
    try {
      return medium(Hocon.parse(text));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(origin + ": " + e.getMessage(), e);
    }
  }

  static Medium medium(ConfigValue root) {
    ConfigObject file = Values.object("the medium", root, MEDIUM_KEYS);
    if (!file.containsKey("layers")) {
      throw new InvalidInputException("found no key 'layers'; expected a list, from the top down");
    }
    Medium.Builder builder = Medium.builder();
    file.forEach(
        (key, value) -> {
          switch (key) {
            case "units" -> builder.units(Values.choice(key, value, Units.values()));
            case "convention" -> builder.convention(Values.choice(key, value, Convention.values()));
            case "frequency" -> builder.frequency(Values.real(key, value));
            case "omega" -> builder.omega(Values.real(key, value));
            case "wavelength" -> builder.wavelength(Values.real(key, value));
            case "interfaces" ->
                builder.interfaces(
                    Values.list(key, value).stream()
                        .mapToDouble(height -> Values.real("an interface", height))
                        .toArray());
            default -> builder.layers(layers(Values.list(key, value)));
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

  private static Layer[] layers(List<ConfigValue> entries) {
    return IntStream.range(0, entries.size())
        .mapToObj(i -> layer("layer " + i, entries.get(i)))
        .toArray(Layer[]::new);
  }

  private static Layer layer(String where, ConfigValue entry) {
    ConfigObject keys = Values.object(where, entry, LAYER_KEYS);
    ConfigValue pec = keys.get("pec");
    ConfigValue name = keys.get("name");
    Layer layer =
        pec != null && Values.flag("pec of " + where, pec)
            ? conductor(where, keys)
            : material(where, keys);
    return name == null ? layer : layer.withName(Values.text("name of " + where, name));
  }

  private static Layer conductor(String where, ConfigObject keys) {
    for (String key : List.of("epsilon", "mu", "conductivity")) {
      if (keys.containsKey(key)) {
        throw new InvalidInputException(
            "line %s: %s is a perfect conductor and takes no %s"
                .formatted(keys.origin().lineNumber(), where, key));
      }
    }
    return Layer.pec();
  }

  private static Layer material(String where, ConfigObject keys) {
    ConfigValue epsilon = keys.get("epsilon");
    ConfigValue mu = keys.get("mu");
    ConfigValue conductivity = keys.get("conductivity");
    return Layer.of(epsilon == null ? Complex.ONE : Values.complex("epsilon of " + where, epsilon))
        .withMu(mu == null ? Complex.ONE : Values.complex("mu of " + where, mu))
        .withConductivity(
            conductivity == null ? 0 : Values.real("conductivity of " + where, conductivity));
  }
}
