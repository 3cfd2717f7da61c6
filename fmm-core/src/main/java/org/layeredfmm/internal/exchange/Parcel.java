package org.layeredfmm.internal.exchange;

import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.terms.ByView;

/**
 * The answer to a {@link Request}: multipole expansions of far boxes, and the halo's sources.
 *
 * @param owner the partition of the sources
 * @param layer their layer
 * @param destination the partition of the targets
 */
public record Parcel(int owner, int layer, int destination, ByView<SourceTree> trees) {}
