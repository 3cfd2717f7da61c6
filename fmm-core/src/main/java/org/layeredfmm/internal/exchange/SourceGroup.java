package org.layeredfmm.internal.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layeredfmm.internal.terms.ByView;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.MergedBoxes;

/**
 * An owner of many partitions' sources. It asks its members once for all the expansions that are
 * asked of it or of them, and answers from those and from their sums.
 */
public final class SourceGroup {
  private final Atlas atlas;
  private final int group;

  /** The requests, by the owner whose sources they are about: this group or a member. */
  private final Map<Integer, List<Request>> byOwner;

  private SourceGroup(Atlas atlas, List<Request> requests) {
    this.atlas = atlas;
    group = atlas.addressee(requests.get(0));
    byOwner = requests.stream().collect(Collectors.groupingBy(Request::owner));
  }

  /** What a group asks of its members, given all requests that it must answer, in any order. */
  public static List<Request> requests(Atlas atlas, List<Request> toGroup) {
    return toGroup.isEmpty() ? List.of() : new SourceGroup(atlas, toGroup).askMembers();
  }

  /**
   * The answers to those requests, given the members' in any order. Each is made only when it is
   * read, since the group of a whole layer has one for every partition.
   */
  public static Stream<Parcel> parcels(
      Atlas atlas, List<Request> toGroup, List<Parcel> fromMembers) {
    if (toGroup.isEmpty()) {
      return Stream.empty();
    }
    Map<Integer, Function<Request, Parcel>> answers =
        new SourceGroup(atlas, toGroup).answers(fromMembers);
    return toGroup.stream()
        .map(request -> Objects.requireNonNull(answers.get(request.owner())).apply(request));
  }

  private List<Request> askMembers() {
    ByView<Needs> ofSum = needed(group);
    List<Request> requests = new ArrayList<>();
    for (Outline member : atlas.members(group)) {
      ByView<Needs> ofMember = needed(member.owner());
      ByView<Needs> both =
          new ByView<>(
              kind ->
                  Needs.union(List.of(ofMember.get(kind), share(ofSum.get(kind), kind, member))));
      requests.add(new Request(group, member.owner(), both));
    }
    requests.removeIf(Request::isEmpty);
    return requests;
  }

  /** What a member must give to the sum. */
  private Needs share(Needs ofSum, ViewKind kind, Outline member) {
    Boxes boxes = member.tops().get(kind);
    int[] same = MergedBoxes.match(top(kind), boxes);
    return ofSum.renumbered(
        box -> same[box] == MergedBoxes.ABSENT ? same[box] : boxes.original(same[box]));
  }

  /** For this group and each member, how to answer a request about it. */
  private Map<Integer, Function<Request, Parcel>> answers(List<Parcel> fromMembers) {
    List<Parcel> parts =
        fromMembers.stream().sorted(Comparator.comparingInt(Parcel::owner)).toList();
    Map<Integer, Function<Request, Parcel>> answers = new HashMap<>();
    answers.put(group, answerFromSum(group, new ByView<>(this::top), parts));
    for (Parcel part : parts) {
      ByView<Boxes> boxes = new ByView<>(kind -> part.trees().get(kind).boxes);
      answers.put(part.owner(), answerFromSum(part.owner(), boxes, List.of(part)));
    }
    return answers;
  }

  /** {@code boxes} are some of the owner's, among them all that the requests name. */
  private Function<Request, Parcel> answerFromSum(
      int owner, ByView<Boxes> boxes, List<Parcel> parts) {
    ByView<IntUnaryOperator> places = new ByView<>(kind -> places(boxes.get(kind)));
    ByView<Needs> needed = needed(owner);
    ByView<Excerpts> sums =
        new ByView<>(
            kind ->
                ExpansionSums.of(
                    boxes.get(kind),
                    needed.get(kind).renumbered(places.get(kind)),
                    parts.stream().map(part -> part.trees().get(kind)).toList()));
    boolean drivesCutoffMode = parts.stream().anyMatch(Parcel::drivesCutoffMode);
    return request ->
        new Parcel(
            owner,
            atlas.outline(owner).layer(),
            request.requester(),
            new ByView<>(
                kind -> sums.get(kind).cut(request.needs().get(kind).renumbered(places.get(kind)))),
            drivesCutoffMode);
  }

  /** From a box's number in the owner's whole tree to that among these boxes. */
  private static IntUnaryOperator places(Boxes boxes) {
    int[] originals = IntStream.range(0, boxes.size()).map(boxes::original).toArray();
    return original -> Arrays.binarySearch(originals, original);
  }

  private ByView<Needs> needed(int owner) {
    List<Request> requests = byOwner.getOrDefault(owner, List.of());
    return new ByView<>(
        kind -> Needs.union(requests.stream().map(request -> request.needs().get(kind)).toList()));
  }

  private Boxes top(ViewKind kind) {
    return atlas.outline(group).tops().get(kind);
  }
}
