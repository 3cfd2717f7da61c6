package org.layeredfmm.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TraversalTest {
  /** Costs and orders without physics, which make every branch of the traversal occur. */
  private record Toy(
      Grid grid,
      boolean mirrored,
      double gap,
      double timePerPair,
      double reach,
      boolean hasFixedOrder)
      implements Coupling {
    @Override
    public boolean hasExpansions() {
      return true;
    }

    @Override
    public boolean isOutOfReach(double horizontal, double vertical) {
      return horizontal + vertical > reach;
    }

    @Override
    public int sourceOrder(Boxes boxes, int box, double distanceSquared, int slack) {
      return 1 + (int) (30 * boxes.outerRadius(box) / distanceSquared);
    }

    @Override
    public int targetOrder(Boxes boxes, int box, double distanceSquared, int slack) {
      return sourceOrder(boxes, box, distanceSquared, slack);
    }

    @Override
    public int jointOrder(int level, double ratio, int slack) {
      assertTrue(ratio <= 0.75 + 1e-12, "translated boxes do not touch");
      return 1;
    }

    @Override
    public double pairCost(int level) {
      return timePerPair;
    }

    @Override
    public int typicalOrder() {
      return 2;
    }

    @Override
    public int preferredOrder() {
      return 5;
    }

    @Override
    public int highestOrder() {
      return 8;
    }

    @Override
    public double translationCost(int order, double uses) {
      return order;
    }
  }

  @Property(tries = 60, seed = "1")
  void everyPairIsCountedExactlyOnce(@ForAll long seed) {
    Random random = new Random(seed);
    int kind = random.nextInt(3);
    double[][] to = cloud(random);
    double[][] from = kind == 0 ? to : cloud(random);
    Bounds bounds = bounds(to).add(bounds(from));
    Grid grid =
        kind == 2
            ? Grid.onPlane(bounds).between(bounds.low(2), bounds.high(2))
            : Grid.around(bounds);
    Toy toy =
        new Toy(
            grid,
            kind == 2,
            kind == 2 && random.nextBoolean() ? random.nextDouble() / 8 : 0,
            Math.exp(-3 * random.nextDouble()),
            0.5 + 2 * random.nextDouble(),
            random.nextInt(5) == 0);
    int leaf = 1 + random.nextInt(12);
    Octree targets = Octree.build(grid, to[0], to[1], to[2], (level, row, count) -> count <= leaf);
    Octree sources =
        Octree.build(grid, from[0], from[1], from[2], (level, row, count) -> count <= leaf);
    Boxes seen =
        kind == 1 && random.nextBoolean()
            ? sources.boxes.pruned(box -> sources.boxes.count(box) > 40)
            : sources.boxes;
    Traversal pairs =
        kind == 0
            ? Traversal.within(toy, null, targets.boxes)
            : Traversal.between(toy, null, targets.boxes, seen);

    int[][] counts = new int[to[0].length][from[0].length];
    for (BoxPairs list :
        List.of(pairs.translated, pairs.near, pairs.negligible, pairs.unresolved)) {
      list.sortByTarget();
      for (int pair = 0; pair < list.size(); pair++) {
        boolean bothWays =
            kind == 0 && !list.equals(pairs.translated) && list.target(pair) != list.source(pair);
        for (int t = targets.boxes.start(list.target(pair));
            t < targets.boxes.end(list.target(pair));
            t++) {
          for (int s = seen.start(list.source(pair)); s < seen.end(list.source(pair)); s++) {
            counts[targets.order[t]][sources.order[s]]++;
            if (bothWays) {
              counts[sources.order[s]][targets.order[t]]++;
            }
          }
        }
      }
    }
    assertTrue(Arrays.stream(counts).flatMapToInt(Arrays::stream).allMatch(count -> count == 1));
  }

  @Property(tries = 40, seed = "2")
  void everyPointLiesInItsBoxesAndWithinTheirRadius(@ForAll long seed) {
    double[][] points = cloud(new Random(seed));
    points[0] = Arrays.stream(points[0]).map(x -> x + seed % 1_000_000).toArray();
    Grid grid = Grid.around(bounds(points));
    Octree tree =
        Octree.build(grid, points[0], points[1], points[2], (level, row, count) -> count <= 2);
    for (int box = 0; box < tree.boxes.size(); box++) {
      double[] centre = tree.boxes.centre(grid, box);
      for (int i = tree.boxes.start(box); i < tree.boxes.end(box); i++) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
          double offset =
              (points[axis][tree.order[i]] - centre[axis]) / grid.side(tree.boxes.level(box));
          assertTrue(Math.abs(offset) <= 0.5, "offset " + offset);
          square += offset * offset;
        }
        assertTrue(Math.sqrt(square) <= tree.boxes.outerRadius(box));
      }
    }
  }

  @Property(tries = 20, seed = "3")
  void aCutGivesRangesOfNearlyEqualCost(@ForAll long seed) {
    Random random = new Random(seed);
    List<Cell> cells =
        IntStream.range(0, 3000)
            .mapToObj(
                i -> {
                  long size = 1L << (20 + random.nextInt(20));
                  return new Cell(
                      random.nextLong(size), random.nextLong(size), random.nextLong(size));
                })
            .sorted()
            .toList();
    double[] costs = random.doubles(cells.size(), 1, 3).toArray();
    int ranges = 2 + random.nextInt(20);
    MortonCut cut = new MortonCut(cells, costs, ranges);
    double[] sums = new double[ranges];
    for (int i = 0; i < costs.length; i++) {
      sums[cut.rangeOf(cells.get(i))] += costs[i] * ranges / Arrays.stream(costs).sum();
    }
    Arrays.stream(sums).forEach(share -> assertEquals(1, share, 0.27));
  }

  /** Spread evenly, on a lattice with repeats, on a plane, or clustered over twelve decades. */
  private static double[][] cloud(Random random) {
    int shape = random.nextInt(4);
    double[][] points = new double[3][1 + random.nextInt(400)];
    for (int i = 0; i < points[0].length; i++) {
      double scale = shape == 3 ? Math.pow(1e-12, random.nextDouble()) : 1;
      for (int axis = 0; axis < 3; axis++) {
        points[axis][i] =
            shape == 1
                ? random.nextInt(5) / 4.0
                : shape == 2 && axis == 2 ? 0 : scale * random.nextDouble();
      }
    }
    return points;
  }

  private static Bounds bounds(double[][] points) {
    Bounds bounds = new Bounds();
    for (int i = 0; i < points[0].length; i++) {
      bounds.add(points[0][i], points[1][i], points[2][i]);
    }
    return bounds;
  }
}
