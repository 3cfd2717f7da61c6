/**
 * Internal. Octrees, the dual traversal that splits all pairs of points into translations and near
 * pairs, and the cut of a Morton order into partitions. Nothing here knows the physics.
 */
@NullMarked
package org.layeredfmm.internal.tree;

import org.jspecify.annotations.NullMarked;
