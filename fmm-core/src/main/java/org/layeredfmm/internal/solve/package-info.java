/**
 * Internal. A solve as pure steps on partitions, which both engines call; GeometrySteps lists them.
 */
@NullMarked
package org.layeredfmm.internal.solve;

import org.jspecify.annotations.NullMarked;
