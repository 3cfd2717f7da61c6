/** Internal. All that turns a tolerance into budgets, estimates, warnings and refusals. */
@NullMarked
package org.layeredfmm.internal.accuracy;

import org.jspecify.annotations.NullMarked;
