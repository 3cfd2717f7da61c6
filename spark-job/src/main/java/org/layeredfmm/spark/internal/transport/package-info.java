/**
 * Internal: how the job's objects are shuffled, cached, broadcast and collected.
 *
 * <p>They are written by a Kryo of our own, whatever serializer the session has. No other package
 * calls those methods of Spark that would use the session's.
 */
@NullMarked
package org.layeredfmm.spark.internal.transport;

import org.jspecify.annotations.NullMarked;
