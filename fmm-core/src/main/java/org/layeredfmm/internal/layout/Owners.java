package org.layeredfmm.internal.layout;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;

/**
 * Who can be asked for the field of some sources. The partitions are the owners of tier 0. Where a
 * layer has many, a few consecutive owners of one tier make up a <em>group</em> of the next, up to
 * one group for the whole layer. Groups are numbered after the partitions, tier by tier.
 */
public final class Owners implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Eight ranges of evenly spread points fill a box of the next level. */
  public static final int MOST_MEMBERS = 8;

  private final ArrayList<int[]> members = new ArrayList<>();
  private final ArrayList<int[]> tiers = new ArrayList<>();

  /** By owner: its group, or itself if it has none. */
  private final int[] groups;

  /** By layer: the owners that belong to no group. */
  private final int[][] heads;

  /** Takes the partitions of each layer's sources, and the number of all partitions. */
  Owners(int[][] sourcePartitions, int partitions) {
    heads = sourcePartitions.clone();
    members.addAll(Collections.nCopies(partitions, new int[0]));
    for (int first = 0; tiers.isEmpty() || first < members.size(); ) {
      tiers.add(IntStream.range(first, members.size()).toArray());
      first = members.size();
      for (int layer = 0; layer < heads.length; layer++) {
        if (sourcePartitions[layer].length > MOST_MEMBERS && heads[layer].length > 1) {
          heads[layer] = addGroups(heads[layer]);
        }
      }
    }
    groups = IntStream.range(0, members.size()).toArray();
    for (int group = partitions; group < groups.length; group++) {
      for (int member : members.get(group)) {
        groups[member] = group;
      }
    }
  }

  private int[] addGroups(int[] owners) {
    int count = (owners.length + MOST_MEMBERS - 1) / MOST_MEMBERS;
    for (long i = 0; i < count; i++) {
      members.add(
          Arrays.copyOfRange(
              owners, (int) (i * owners.length / count), (int) ((i + 1) * owners.length / count)));
    }
    return IntStream.range(members.size() - count, members.size()).toArray();
  }

  /** The number of partitions and groups together. */
  public int count() {
    return members.size();
  }

  /** The highest tier; 0 if there is no group. */
  public int topTier() {
    return tiers.size() - 1;
  }

  /** The owners of one tier, in ascending order. */
  public int[] inTier(int tier) {
    return tiers.get(tier).clone();
  }

  /** A group's members, which are of the tier below it. A partition has none. */
  public int[] members(int owner) {
    return members.get(owner).clone();
  }

  /** The group that an owner is a member of, or else the owner itself. */
  public int groupOf(int owner) {
    return groups[owner];
  }

  public boolean isGroup(int owner) {
    return members.get(owner).length > 0;
  }

  /** The fewest owners that together hold all sources. */
  public int[] heads() {
    return Arrays.stream(heads).flatMapToInt(Arrays::stream).toArray();
  }

  /** Whether a layer's sources have groups. */
  public boolean hasGroups(int layer) {
    return Arrays.stream(heads[layer]).anyMatch(this::isGroup);
  }
}
