package org.layeredfmm.internal.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.layout.Owners;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.terms.ByView;

/**
 * The sketches of all owners: what everyone knows of the sources. With it a block of targets finds
 * the few owners that it must ask.
 */
public final class Atlas {
  private final Owners owners;

  /** By owner; null where it has no sources. */
  private final @Nullable Sketch[] sketches;

  /** Takes the sketches of the blocks of sources, and merges them into those of the groups. */
  public Atlas(Owners owners, List<Sketch> blocks) {
    this.owners = owners;
    sketches = new Sketch[owners.count()];
    blocks.forEach(each -> sketches[each.outline().owner()] = each);
    for (int owner = 0; owner < sketches.length; owner++) {
      List<Outline> members = members(owner);
      if (!members.isEmpty()) {
        sketches[owner] = Sketch.of(owner, members);
      }
    }
  }

  public Owners owners() {
    return owners;
  }

  /** Whether any block of targets may have {@link #neighbours}. */
  public boolean isAbridged() {
    return Arrays.stream(sketches).anyMatch(sketch -> sketch != null && sketch.abridged());
  }

  /** The sketches of all partitions of sources. */
  public List<Outline> partitions() {
    return outlines(owners.inTier(0));
  }

  /**
   * The partitions whose whole outlines a block of targets should see before it asks. By their
   * sketches alone it would ask for a thicker halo than it needs.
   *
   * @param needs gives the block's requests to some owners
   */
  public List<Integer> neighbours(Function<List<Outline>, List<Request>> needs) {
    return requests(needs, List.of()).stream()
        .filter(request -> sketch(request.owner()).abridged())
        .filter(Request::asksForPoints)
        .map(Request::owner)
        .toList();
  }

  /**
   * What a block of targets asks, of as few owners as will do. A group has no points. So in each
   * view it is asked only if expansions are all that is needed of it, and else its members are.
   *
   * @param needs gives the block's requests to some owners
   * @param whole the outlines of the block's {@link #neighbours}; others make no difference
   */
  public List<Request> requests(Function<List<Outline>, List<Request>> needs, List<Outline> whole) {
    Map<Integer, Outline> finer = new HashMap<>();
    whole.forEach(outline -> finer.put(outline.owner(), outline));
    List<Request> requests = new ArrayList<>();
    for (List<Outline> open = outlines(owners.heads()); !open.isEmpty(); ) {
      List<Request> round = needs.apply(open.stream().map(each -> refined(each, finer)).toList());
      open = new ArrayList<>();
      for (Request request : round) {
        ByView<Boolean> descends =
            new ByView<>(
                kind ->
                    owners.isGroup(request.owner()) && request.needs().get(kind).asksForPoints());
        Request kept =
            new Request(
                request.requester(),
                request.owner(),
                new ByView<>(
                    kind -> descends.get(kind) ? Needs.NOTHING : request.needs().get(kind)));
        if (!kept.isEmpty()) {
          requests.add(kept);
        }
        if (descends.stream().anyMatch(each -> each)) {
          for (Outline member : members(request.owner())) {
            open.add(inViews(member, descends));
          }
        }
      }
    }
    return requests;
  }

  /**
   * Who answers a request. Expansions alone come through the owner's group, which gets them once
   * for all that ask. So a partition exchanges messages only with groups and with those in its
   * halo.
   */
  public int addressee(Request request) {
    int group = owners.groupOf(request.owner());
    return request.isEmpty() || request.asksForPoints() || request.requester() == group
        ? request.owner()
        : group;
  }

  /** The sketch of an owner that has sources. */
  public Outline outline(int owner) {
    return sketch(owner).outline();
  }

  /** The sketches of those of a group's members that have sources. */
  List<Outline> members(int group) {
    return outlines(owners.members(group));
  }

  private Sketch sketch(int owner) {
    return Objects.requireNonNull(sketches[owner]);
  }

  private List<Outline> outlines(int[] some) {
    return Arrays.stream(some)
        .filter(owner -> sketches[owner] != null)
        .mapToObj(this::outline)
        .toList();
  }

  /** The whole outline in place of a sketch, in the views that the sketch shows. */
  private static Outline refined(Outline sketch, Map<Integer, Outline> whole) {
    return inViews(
        whole.getOrDefault(sketch.owner(), sketch),
        new ByView<>(kind -> sketch.tops().get(kind).size() > 0));
  }

  private static Outline inViews(Outline outline, ByView<Boolean> shown) {
    return new Outline(
        outline.owner(),
        outline.layer(),
        new ByView<>(kind -> shown.get(kind) ? outline.tops().get(kind) : SourceTree.EMPTY.boxes));
  }
}
