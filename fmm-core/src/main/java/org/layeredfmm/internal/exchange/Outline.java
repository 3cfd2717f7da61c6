package org.layeredfmm.internal.exchange;

import org.layeredfmm.internal.terms.ByView;
import org.layeredfmm.internal.tree.Boxes;

/**
 * The tops of an owner's trees: what others know of its sources before they ask.
 *
 * @param owner a partition or a group
 */
public record Outline(int owner, int layer, ByView<Boxes> tops) {}
