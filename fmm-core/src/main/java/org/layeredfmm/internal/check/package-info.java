/** Internal. Checks a sample of a result against a separate, more precise sum. */
@NullMarked
package org.layeredfmm.internal.check;

import org.jspecify.annotations.NullMarked;
