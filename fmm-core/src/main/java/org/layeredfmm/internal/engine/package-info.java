/** Internal. Runs the steps of a solve on the threads of one JVM. */
@NullMarked
package org.layeredfmm.internal.engine;

import org.jspecify.annotations.NullMarked;
