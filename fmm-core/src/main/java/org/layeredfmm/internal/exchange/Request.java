package org.layeredfmm.internal.exchange;

import org.layeredfmm.internal.terms.ByView;

/**
 * What a block of targets needs of one block of sources. It does not depend on the moments' values.
 *
 * @param requester the partition of the targets
 * @param owner the partition of the sources
 */
public record Request(int requester, int owner, ByView<Needs> needs) {}
