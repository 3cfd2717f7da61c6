/** Internal. Counts the points and cuts each layer into partitions of about equal cost. */
@NullMarked
package org.layeredfmm.internal.layout;

import org.jspecify.annotations.NullMarked;
