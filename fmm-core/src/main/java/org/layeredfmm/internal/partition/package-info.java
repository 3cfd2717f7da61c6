/**
 * Internal. The solver as steps on partitions, and the messages between them; Job lists the steps.
 * The Spark engine runs them as stages, and the core engine runs the same steps on threads.
 * Messages are plain classes of primitive arrays, for Kryo.
 */
@NullMarked
package org.layeredfmm.internal.partition;

import org.jspecify.annotations.NullMarked;
