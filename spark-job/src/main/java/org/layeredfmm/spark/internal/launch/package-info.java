/**
 * Internal: turns the arguments of {@code submit/fmm} into the command that starts the job.
 *
 * <p>It runs in a short-lived JVM of its own before every command, so it loads neither Spark nor
 * the command line's parser.
 */
@NullMarked
package org.layeredfmm.spark.internal.launch;

import org.jspecify.annotations.NullMarked;
