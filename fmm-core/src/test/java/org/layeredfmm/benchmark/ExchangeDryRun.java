package org.layeredfmm.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.exchange.Atlas;
import org.layeredfmm.internal.exchange.Needs;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.exchange.Sketch;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.layout.Owners;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.model.Settings;

/**
 * Runs the layout, the atlas and the requests of the paper's test for a cluster that is not there,
 * and prints a Markdown table of what would be sent and held. No field is computed.
 *
 * <p>A message is all that one task sends to another in a pass. Messages are counted for all
 * partitions, on thinned blocks. Bytes come from a few partitions that are filled to their true
 * size together with their neighbours.
 */
public final class ExchangeDryRun {
  private static final Settings SETTINGS = Settings.defaults().withTolerance(1e-3);
  private static final Resources CLUSTER = Resources.ofCores(16, 2L << 30);
  private static final int FILLED_PARTITIONS = 4;

  private static final int BOX_BYTES = 7 * Integer.BYTES + 3 * Long.BYTES + 10 * Double.BYTES;
  private static final int SOURCE_BYTES = 9 * Double.BYTES;

  private final ThinnedCubes cubes;
  private final Pass pass =
      new Pass(
          MomentKinds.ELECTRIC,
          Precision.first(ThinnedCubes.MEDIUM, SETTINGS, Neighbours.DOMINANT));
  private final List<Block> thinned = new ArrayList<>();
  private final Atlas atlas;

  private ExchangeDryRun(long points) {
    cubes = new ThinnedCubes(points, SETTINGS, CLUSTER);
    for (int layer = 0; layer < ThinnedCubes.MEDIUM.layerCount(); layer++) {
      cubes.thinned(layer).forEach(thinned::add);
    }
    atlas =
        new Atlas(
            cubes.layout.owners(),
            thinned.stream().map(block -> sketch(ThinnedCubes.weighted(block))).toList());
  }

  /** The arguments are numbers of points, such as 1e9. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.out.println(
        "| particles | partitions | messages to a partition: mean, most | from one: most"
            + " | from a group: most | parcels to a partition, MB | outlines, MB | driver, MB |");
    System.out.println("|---|---|---|---|---|---|---|---|");
    for (String argument : arguments) {
      long points = (long) Double.parseDouble(argument);
      ExchangeDryRun run = new ExchangeDryRun(points);
      System.out.printf(
          "| %,d | %,d | %s | %s | %.0f |%n",
          points, run.thinned.size(), run.messages(), run.bytes(), run.driverBytes() / 1e6);
    }
  }

  private Sketch sketch(Block block) {
    return Sketch.of(block, cubes.layout.partitionCount());
  }

  private String messages() {
    Owners owners = cubes.layout.owners();
    IntSummaryStatistics received = new IntSummaryStatistics();
    int[] sent = new int[owners.count()];
    for (Block block : thinned) {
      List<Request> requests =
          cubes.geometry.requests(pass, ThinnedCubes.weighted(block), atlas, List.of());
      int[] senders = requests.stream().mapToInt(atlas::addressee).distinct().toArray();
      received.accept(senders.length);
      Arrays.stream(senders).forEach(sender -> sent[sender]++);
    }
    return "%.0f, %d | %d | %d"
        .formatted(
            received.getAverage(),
            received.getMax(),
            1 + Arrays.stream(sent, 0, thinned.size()).max().orElse(0), // one goes to its group
            Arrays.stream(sent, thinned.size(), sent.length).max().orElse(0));
  }

  private String bytes() {
    long parcels = 0;
    long outlines = 0;
    for (int i = 0; i < FILLED_PARTITIONS; i++) {
      Block block =
          cubes.filled(thinned.get((int) (thinned.size() * (i + 0.37) / FILLED_PARTITIONS)));
      Map<Integer, Outline> whole = new HashMap<>();
      for (int neighbour : cubes.geometry.neighbours(pass, block, atlas)) {
        whole.put(
            neighbour,
            Sketch.whole(
                neighbour == block.partition() ? block : cubes.filled(thinned.get(neighbour))));
        outlines += whole.get(neighbour).tops().stream().mapToLong(Boxes::size).sum() * BOX_BYTES;
      }
      for (Request request :
          cubes.geometry.requests(pass, block, atlas, List.copyOf(whole.values()))) {
        Outline outline = whole.getOrDefault(request.owner(), atlas.outline(request.owner()));
        for (ViewKind kind : ViewKind.values()) {
          parcels += bytes(request.needs().get(kind), outline.tops().get(kind));
        }
      }
    }
    return "%.0f | %.1f"
        .formatted(parcels / 1e6 / FILLED_PARTITIONS, outlines / 1e6 / FILLED_PARTITIONS);
  }

  /** The expansions, the halo, and a box for every 16 of its points. */
  private static long bytes(Needs needs, Boxes top) {
    long bytes = 0;
    boolean[] inHalo = new boolean[top.size()];
    for (int box = 0; box < top.size(); box++) {
      int i = Arrays.binarySearch(needs.boxes(), top.original(box));
      if (i >= 0) {
        bytes +=
            BOX_BYTES
                + (needs.orders()[i] == 0
                    ? 0
                    : 4L * Double.BYTES * Harmonics.rows(needs.orders()[i]));
        if (needs.points()[i] && !inHalo[box]) {
          inHalo[box] = true;
          bytes += (long) top.count(box) * (SOURCE_BYTES + BOX_BYTES / 16);
        }
      }
      Arrays.fill(inHalo, top.firstChild(box), top.childrenEnd(box), inHalo[box]);
    }
    return bytes;
  }

  /** What is left without the blocks: the sample of keys, the layout, the steps and the atlas. */
  private long driverBytes() {
    thinned.clear();
    ManagementFactory.getMemoryMXBean().gc();
    try {
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    } finally {
      Reference.reachabilityFence(this);
    }
  }
}
