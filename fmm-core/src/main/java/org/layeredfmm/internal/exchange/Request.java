package org.layeredfmm.internal.exchange;

import org.layeredfmm.internal.terms.ByView;

/**
 * What is needed of one owner's sources. It does not depend on the moments' values.
 *
 * @param requester a partition of targets, or the owner's group
 * @param owner a partition of sources, or a group
 */
public record Request(int requester, int owner, ByView<Needs> needs) {
  boolean isEmpty() {
    return needs.stream().allMatch(Needs::isEmpty);
  }

  boolean asksForPoints() {
    return needs.stream().anyMatch(Needs::asksForPoints);
  }
}
