package org.layeredfmm.internal.terms;

import java.util.function.Function;
import java.util.stream.Stream;

/** One thing for each kind of view. */
public final class ByView<T> {
  private final T volume;
  private final T bottom;
  private final T top;

  public ByView(Function<ViewKind, T> maker) {
    volume = maker.apply(ViewKind.VOLUME);
    bottom = maker.apply(ViewKind.BOTTOM);
    top = maker.apply(ViewKind.TOP);
  }

  public T get(ViewKind kind) {
    return switch (kind) {
      case VOLUME -> volume;
      case BOTTOM -> bottom;
      case TOP -> top;
    };
  }

  public Stream<T> stream() {
    return Stream.of(volume, bottom, top);
  }
}
