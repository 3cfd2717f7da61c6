package org.layeredfmm.internal.exchange;

import java.util.List;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.ByView;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.MergedBoxes;

/**
 * As much of an owner's outline as everyone gets to see. The more partitions there are, the less
 * that is, so that all sketches together stay within some tens of megabytes.
 *
 * @param abridged whether the owner's whole outline may have more boxes
 */
public record Sketch(Outline outline, boolean abridged) {
  /** All partitions together show the children of about this many of their fullest boxes. */
  private static final int ALL_PARENTS = 1 << 15;

  /** A group shows its members' boxes down to about a quarter of a member's side. */
  private static final int PARENTS_IN_A_GROUP = 128;

  /**
   * The first levels are shown whole while they have no more boxes than this. Else a sliver of one
   * member, in a box that others fill, would keep their whole group from dividing that box.
   */
  public static final int FIRST_PARENTS = 32;

  /** The sketch of a block of sources, one of so many partitions. */
  public static Sketch of(Block block, int partitions) {
    long share = (long) block.size() * Math.min(partitions, ALL_PARENTS) / ALL_PARENTS;
    int largestLeaf = (int) Math.max(share, block.largestTopLeaf());
    return new Sketch(outline(block, largestLeaf), largestLeaf > block.largestTopLeaf());
  }

  /** The sketch of a group, from those of its members. */
  static Sketch of(int group, List<Outline> members) {
    ByView<Boxes> tops =
        new ByView<>(
            kind -> {
              Boxes all =
                  MergedBoxes.of(members.stream().map(each -> each.tops().get(kind)).toList());
              int largestLeaf = all.size() == 0 ? 0 : all.count(0) / PARENTS_IN_A_GROUP;
              // The second copy is its own original: the group has no larger tree.
              return top(all, largestLeaf).pruned(box -> true);
            });
    return new Sketch(new Outline(group, members.get(0).layer(), tops), false);
  }

  /** The outline from which a block's sketch is abridged. */
  public static Outline whole(Block block) {
    return outline(block, block.largestTopLeaf());
  }

  private static Outline outline(Block block, int largestLeaf) {
    return new Outline(
        block.partition(),
        block.layer(),
        new ByView<>(kind -> top(block.tree(kind).boxes, largestLeaf)));
  }

  private static Boxes top(Boxes boxes, int largestLeaf) {
    int firstPartial =
        boxes.size() > FIRST_PARENTS ? boxes.level(FIRST_PARENTS) : Integer.MAX_VALUE;
    return boxes.pruned(box -> boxes.level(box) < firstPartial || boxes.count(box) > largestLeaf);
  }
}
