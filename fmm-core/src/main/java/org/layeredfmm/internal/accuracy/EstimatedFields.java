package org.layeredfmm.internal.accuracy;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.math.Gather;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.model.FieldSet;

/**
 * The fields at some targets, and an estimate of how far each is off.
 *
 * @param electric six doubles for each target; empty unless it was asked for
 * @param magnetic the same
 * @param errors two doubles for each target: the absolute errors of E and of H
 */
public record EstimatedFields(double[] electric, double[] magnetic, double[] errors)
    implements Serializable {
  /** Zero fields without error. */
  public static EstimatedFields zeros(FieldSet fields, int targets) {
    return new EstimatedFields(
        Cloud.zeros(fields.hasElectric(), targets),
        Cloud.zeros(fields.hasMagnetic(), targets),
        new double[2 * targets]);
  }

  /** Fields that are taken as they are. */
  public static EstimatedFields exact(double[] electric, double[] magnetic) {
    return new EstimatedFields(
        electric, magnetic, new double[Math.max(electric.length, magnetic.length) / 3]);
  }

  /** The fields that are present; E if there is no target. */
  public FieldSet fieldSet() {
    return magnetic.length == 0 ? FieldSet.E : electric.length == 0 ? FieldSet.H : FieldSet.BOTH;
  }

  public int size() {
    return errors.length / 2;
  }

  double[] vectors(FieldKind kind) {
    return kind == FieldKind.E ? electric : magnetic;
  }

  double error(FieldKind kind, int target) {
    return errors[2 * target + kind.place];
  }

  /** The kinds that are present. */
  List<FieldKind> kinds() {
    return Stream.of(FieldKind.values()).filter(kind -> vectors(kind).length > 0).toList();
  }

  /** Adds the fields of other sources: their target i is target {@code targets[i]} here. */
  public void add(int[] targets, EstimatedFields other) {
    for (FieldKind kind : other.kinds()) {
      double[] sums = vectors(kind);
      double[] terms = other.vectors(kind);
      // Two loops of few instructions each keep many cache misses under way at once.
      for (int i = 0; i < targets.length; i++) {
        for (int part = 0; part < 6; part++) {
          sums[6 * targets[i] + part] += terms[6 * i + part];
        }
      }
      for (int i = 0; i < targets.length; i++) {
        int at = 2 * targets[i] + kind.place;
        errors[at] = Norms.add(errors[at], other.errors[2 * i + kind.place]);
      }
    }
  }

  /** The fields at some of the targets. */
  public EstimatedFields select(int[] targets) {
    return new EstimatedFields(
        Gather.at(targets, electric, 6),
        Gather.at(targets, magnetic, 6),
        Gather.at(targets, errors, 2));
  }

  /** A copy that has a later pass's fields at some of the targets, wherever they are better. */
  public EstimatedFields improvedAt(int[] targets, EstimatedFields later) {
    EstimatedFields best = new EstimatedFields(electric.clone(), magnetic.clone(), errors.clone());
    for (FieldKind kind : later.kinds()) {
      for (int i = 0; i < targets.length; i++) {
        if (later.error(kind, i) <= error(kind, targets[i])) {
          System.arraycopy(later.vectors(kind), 6 * i, best.vectors(kind), 6 * targets[i], 6);
          best.errors[2 * targets[i] + kind.place] = later.error(kind, i);
        }
      }
    }
    return best;
  }
}
