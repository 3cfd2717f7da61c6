package org.layeredfmm.internal.exchange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.layout.KeySample;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Owners;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.WideExpansion;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.ByView;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Settings;

/**
 * The tiers of groups, without any physics: the "expansions" of a box count its points, so every
 * sum can be held against the merged box's count.
 */
class SourceGroupTest {
  private static final int POINTS = 60_000;
  private static final int PARTITIONS = 150;
  private static final Medium MEDIUM =
      Stacks.normalized(0).layers(Layer.of(1), Layer.of(2)).build();
  private static final Settings SETTINGS =
      Settings.defaults().withTolerance(1e-2).withPartitions(PARTITIONS);
  private static final Pass PASS =
      new Pass(MomentKinds.ELECTRIC, Precision.first(MEDIUM, SETTINGS, Neighbours.DOMINANT));
  private static final WideExpansion.Key WAVES = new WideExpansion.Key(3, 1);

  private final double[] x = new Random(1).doubles(POINTS, 0, 8).toArray();
  private final double[] y = new Random(2).doubles(POINTS, 0, 0.1).toArray();
  private final double[] z = new Random(3).doubles(POINTS, -0.05, 0.05).toArray();
  private final GeometrySteps geometry;
  private final Layout layout;
  private final List<Block> blocks;
  private final Atlas atlas;

  SourceGroupTest() {
    Census census = new Census(MEDIUM);
    IntStream.range(0, POINTS).forEach(i -> census.add(MEDIUM.layerOf(z[i]), x[i], y[i], z[i]));
    geometry = new GeometrySteps(MEDIUM, SETTINGS, census, null, Resources.ofThreads(1));
    KeySample keys = geometry.newSample(Role.SOURCES);
    IntStream.range(0, POINTS).forEach(i -> keys.add(MEDIUM.layerOf(z[i]), x[i], y[i], z[i]));
    layout = geometry.layout(keys, null);
    int[] owners = new int[POINTS];
    Arrays.setAll(
        owners, i -> layout.partitionOf(Role.SOURCES, MEDIUM.layerOf(z[i]), x[i], y[i], z[i]));
    blocks =
        IntStream.range(0, PARTITIONS)
            .mapToObj(
                p -> block(p, IntStream.range(0, POINTS).filter(i -> owners[i] == p).toArray()))
            .toList();
    atlas = atlas(PARTITIONS);
  }

  private Block block(int partition, int[] rows) {
    Function<double[], double[]> own =
        all -> Arrays.stream(rows).mapToDouble(i -> all[i]).toArray();
    return geometry.block(
        layout, partition, new long[rows.length], own.apply(x), own.apply(y), own.apply(z));
  }

  private Atlas atlas(int partitions) {
    return new Atlas(
        layout.owners(), blocks.stream().map(block -> Sketch.of(block, partitions)).toList());
  }

  @Test
  void aBlockHearsOfEverySourceOnceAndFromFewSenders() {
    int senders = 0;
    for (Block block : blocks) {
      List<Request> requests = geometry.requests(PASS, block, atlas, List.of());
      senders += (int) requests.stream().mapToInt(atlas::addressee).distinct().count();
      for (Request request : requests) {
        assertEquals(request.asksForPoints(), atlas.addressee(request) < PARTITIONS);
      }
      for (ViewKind kind : ViewKind.values()) {
        int[] heard =
            requests.stream()
                .filter(request -> !request.needs().get(kind).isEmpty())
                .flatMapToInt(request -> partitionsOf(request.owner()))
                .sorted()
                .toArray();
        int[] expected =
            blocks.stream()
                .filter(other -> other.tree(kind).boxes.size() > 0)
                .filter(
                    other ->
                        kind != ViewKind.VOLUME
                            || (other.layer() == block.layer()
                                && other.partition() != block.partition()))
                .mapToInt(Block::partition)
                .toArray();
        assertArrayEquals(expected, heard, kind + " at " + block.partition());
      }
    }
    assertTrue(senders < PARTITIONS * PARTITIONS / 3, senders + " messages");
  }

  private IntStream partitionsOf(int owner) {
    Owners owners = layout.owners();
    return owners.isGroup(owner)
        ? Arrays.stream(owners.members(owner)).flatMap(this::partitionsOf)
        : IntStream.of(owner);
  }

  @Test
  void multipolesAndWideExpansionsAddUpThroughAllTiers() {
    Owners owners = layout.owners();
    assertEquals(3, owners.topTier());
    Map<Integer, List<Request>> asked = new HashMap<>();
    Consumer<Request> ask =
        request ->
            asked
                .computeIfAbsent(atlas.addressee(request), absent -> new ArrayList<>())
                .add(request);
    IntStream.range(0, owners.count()).mapToObj(this::forAllBoxes).forEach(ask);
    for (int group = owners.count() - 1; group >= PARTITIONS; group--) {
      SourceGroup.requests(atlas, asked.getOrDefault(group, List.of())).forEach(ask);
    }
    List<Parcel> sent = new ArrayList<>();
    for (int owner = 0; owner < owners.count(); owner++) {
      int at = owner;
      List<Request> requests = asked.getOrDefault(owner, List.of());
      List<Parcel> received = sent.stream().filter(parcel -> parcel.destination() == at).toList();
      sent.addAll(
          (owners.isGroup(owner)
                  ? SourceGroup.parcels(atlas, requests, received)
                  : requests.stream().map(this::counts))
              .toList());
    }
    List<Parcel> answers = sent.stream().filter(parcel -> parcel.destination() == 0).toList();
    assertEquals(owners.count(), answers.size());
    for (Parcel parcel : answers) {
      SourceTree tree = parcel.trees().get(ViewKind.VOLUME);
      assertEquals(
          partitionsOf(parcel.owner()).map(p -> blocks.get(p).size()).sum(), tree.boxes.count(0));
      assertEquals(partitionsOf(parcel.owner()).anyMatch(p -> p == 7), parcel.drivesCutoffMode());
      for (int box = 0; box < tree.boxes.size(); box++) {
        double count = tree.boxes.count(box);
        assertEquals(4 * Harmonics.rows(1 + parcel.owner() % 3), tree.multipoles[box].length);
        assertTrue(Arrays.stream(tree.multipoles[box]).allMatch(each -> each == count));
        assertArrayEquals(new double[] {count}, tree.wideExpansions[box][0].coefficients());
        assertEquals(count, tree.strengths[2 * box], 1e-12 * count, "equal moments add up");
      }
    }
  }

  private Request forAllBoxes(int owner) {
    Boxes top = atlas.outline(owner).tops().get(ViewKind.VOLUME);
    int[] orders = new int[top.size()];
    Arrays.fill(orders, 1 + owner % 3);
    WideExpansion.Key[][] wide = new WideExpansion.Key[top.size()][];
    Arrays.fill(wide, new WideExpansion.Key[] {WAVES});
    Needs all =
        new Needs(
            IntStream.range(0, top.size()).map(top::original).toArray(),
            orders,
            wide,
            new boolean[top.size()]);
    return new Request(
        0, owner, new ByView<>(kind -> kind == ViewKind.VOLUME ? all : Needs.NOTHING));
  }

  private Parcel counts(Request request) {
    Block block = blocks.get(request.owner());
    Boxes boxes = block.tree(ViewKind.VOLUME).boxes;
    double[][] multipoles = new double[boxes.size()][4 * Harmonics.rows(3)];
    double[][] waves = new double[boxes.size()][1];
    double[] strengths = new double[2 * boxes.size()];
    for (int box = 0; box < boxes.size(); box++) {
      Arrays.fill(multipoles[box], boxes.count(box));
      waves[box][0] = boxes.count(box);
      strengths[2 * box] = boxes.count(box);
    }
    Excerpts excerpts =
        new Excerpts(
            boxes,
            new int[0],
            multipoles,
            Map.of(WAVES, waves),
            strengths,
            none -> SourceTree.EMPTY.cloud);
    return new Parcel(
        block.partition(),
        block.layer(),
        request.requester(),
        new ByView<>(kind -> excerpts.cut(request.needs().get(kind))),
        block.partition() == 7);
  }

  @Test
  void theOutlinesOfItsNeighboursTellABlockAsMuchAsAllWould() {
    Atlas abridged = atlas(10_000);
    assertFalse(atlas.isAbridged());
    assertTrue(abridged.isAbridged());
    List<Outline> all = blocks.stream().map(Sketch::whole).toList();
    for (Block block : blocks) {
      List<Outline> near =
          geometry.neighbours(PASS, block, abridged).stream().map(all::get).toList();
      assertTrue(near.size() < PARTITIONS / 2);
      assertEquals(
          text(geometry.requests(PASS, block, abridged, all)),
          text(geometry.requests(PASS, block, abridged, near)));
    }
  }

  private static List<String> text(List<Request> requests) {
    return requests.stream()
        .flatMap(
            request ->
                request.needs().stream()
                    .map(
                        needs ->
                            request.owner()
                                + Arrays.toString(needs.boxes())
                                + Arrays.toString(needs.orders())
                                + Arrays.toString(needs.points())))
        .toList();
  }
}
