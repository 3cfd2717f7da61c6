package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** The boxes at one end of a level's translations, and the stretches in which they have spectra. */
final class LevelSpectra {
  private final IdentityHashMap<double[], BoxSpectrum> byExpansion = new IdentityHashMap<>();
  private final List<BoxSpectrum> boxes = new ArrayList<>();

  BoxSpectrum box(double[] expansion) {
    BoxSpectrum box = byExpansion.get(expansion);
    if (box == null) {
      box = new BoxSpectrum(expansion);
      byExpansion.put(expansion, box);
      boxes.add(box);
    }
    return box;
  }

  List<BoxSpectrum> starting(int stretch) {
    return boxes.stream().filter(box -> box.firstStretch == stretch).toList();
  }

  List<BoxSpectrum> ending(int stretch) {
    return boxes.stream().filter(box -> box.lastStretch == stretch).toList();
  }

  void clear() {
    byExpansion.clear();
    boxes.clear();
  }
}
