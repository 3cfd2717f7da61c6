package org.layeredfmm.spark.internal.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.internal.exchange.Atlas;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.exchange.Sketch;
import org.layeredfmm.internal.exchange.SourceGroup;
import org.layeredfmm.internal.layout.Owners;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.spark.internal.partition.LoadedBlock;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.partition.SharedSteps;
import org.layeredfmm.spark.internal.transport.Mapped;
import org.layeredfmm.spark.internal.transport.Shared;
import scala.Tuple2;

/**
 * The core's exchange as shuffles. Requests go to their owners and on down the tiers of groups;
 * parcels come up the tiers and to the targets. Every owner is a partition of these shuffles, so a
 * group has tasks of its own.
 */
final class Post {
  /** For each tier, an RDD that holds the requests to each of its owners, as one list. */
  record Asked(List<JavaRDD<List<Request>>> byTier) {}

  private record Introduction(int reader, int owner) {}

  private final JavaSparkContext context;
  private final SharedSteps steps;
  private final Shared<Atlas> atlas;
  private final Owners owners;
  private final JavaRDD<LoadedBlock> blocks;

  Post(JavaRDD<LoadedBlock> blocks, SharedSteps steps, Shared<Atlas> atlas) {
    context = JavaSparkContext.fromSparkContext(blocks.context());
    this.steps = steps;
    this.blocks = blocks;
    this.atlas = atlas;
    owners = atlas.value().owners();
  }

  // Functions that run on executors capture local copies, never this object.

  /**
   * The requests of some targets, kept until the caches close.
   *
   * @param partitions the layout's partition for each of the targets'
   */
  Asked requests(Pass pass, JavaRDD<LoadedBlock> targets, int[] partitions, Caches caches) {
    SharedSteps steps = this.steps;
    Shared<Atlas> atlas = this.atlas;
    JavaRDD<List<Outline>> outlines =
        atlas.value().isAbridged()
            ? neighbours(pass, targets, partitions)
            : Mapped.of(targets, each -> List.of());
    Mapped.Step<Request, Integer> addressee = request -> atlas.value().addressee(request);
    JavaRDD<Stream<Request>> made =
        Mapped.zip(
            targets,
            outlines,
            (own, near) -> steps.get().requests(pass, own.block(), atlas.value(), near).stream());
    JavaRDD<Request> direct = send("request neighbours", made, addressee);
    List<JavaRDD<List<Request>>> byTier = new ArrayList<>();
    List<JavaRDD<Request>> sent = List.of(direct);
    for (int tier = owners.topTier(); tier >= 0; tier--) {
      JavaRDD<List<Request>> asked = caches.keep("requests", received(sent, owners.inTier(tier)));
      byTier.add(0, asked);
      if (tier > 0) {
        JavaRDD<Stream<Request>> passedOn =
            Mapped.of(asked, all -> SourceGroup.requests(atlas.value(), all).stream());
        sent = List.of(direct, send("pass requests down from tier " + tier, passedOn, addressee));
      }
    }
    return new Asked(byTier);
  }

  /**
   * The parcels for each partition, as one list.
   *
   * @param loaded the blocks with the moments of this solve
   * @param prefix stands before the name of each stage
   */
  JavaRDD<List<Parcel>> parcels(
      Pass pass, JavaRDD<LoadedBlock> loaded, Asked asked, String prefix) {
    SharedSteps steps = this.steps;
    Shared<Atlas> atlas = this.atlas;
    JavaRDD<Stream<Parcel>> answers =
        Mapped.zip(
            loaded,
            asked.byTier.get(0),
            (own, requests) ->
                steps
                    .get()
                    .fieldSteps(pass)
                    .parcels(own.block(), own.moments(), requests)
                    .stream());
    List<JavaRDD<Parcel>> sent = new ArrayList<>();
    sent.add(send(prefix + "upward pass", answers, Parcel::destination));
    for (int tier = 1; tier <= owners.topTier(); tier++) {
      JavaRDD<Stream<Parcel>> sums =
          Mapped.zip(
              asked.byTier.get(tier),
              received(List.of(sent.get(tier - 1)), owners.inTier(tier)),
              (requests, parts) -> SourceGroup.parcels(atlas.value(), requests, parts));
      sent.add(send(prefix + "add multipoles in tier " + tier, sums, Parcel::destination));
    }
    return received(sent, owners.inTier(0));
  }

  /** The whole outlines of each block's neighbours, as one list. */
  private JavaRDD<List<Outline>> neighbours(
      Pass pass, JavaRDD<LoadedBlock> targets, int[] partitions) {
    SharedSteps steps = this.steps;
    Shared<Atlas> atlas = this.atlas;
    JavaRDD<Stream<Introduction>> wishes =
        Mapped.of(
            targets,
            own ->
                steps.get().neighbours(pass, own.block(), atlas.value()).stream()
                    .map(owner -> new Introduction(own.block().partition(), owner)));
    JavaRDD<Introduction> found = send("find neighbours", wishes, Introduction::owner);
    JavaRDD<Stream<Tuple2<Integer, Outline>>> outlines =
        Mapped.zip(
            blocks,
            received(List.of(found), owners.inTier(0)),
            (own, readers) -> {
              Outline whole = Sketch.whole(own.block());
              return readers.stream().map(each -> new Tuple2<>(each.reader, whole));
            });
    JavaRDD<Outline> shown =
        Mapped.of(send("show outlines to neighbours", outlines, Tuple2::_1), Tuple2::_2);
    return received(List.of(shown), partitions);
  }

  private <T> JavaRDD<T> send(
      String stage, JavaRDD<Stream<T>> messages, Mapped.Step<T, Integer> addressee) {
    return Stages.named(
        context,
        stage,
        () -> Routing.send(messages.flatMap(Stream::iterator), addressee, owners.count()));
  }

  /** What some owners got from these shuffles, as one list in each partition. */
  private <T> JavaRDD<List<T>> received(List<JavaRDD<T>> shuffles, int[] addressees) {
    return Routing.sideBySide(context, shuffles, addressees);
  }
}
