/**
 * What goes into a solve and what comes out: medium, points, moments, settings and fields.
 *
 * <p>Every value is checked when it is made, and a bad one is refused with an {@link
 * org.layeredfmm.model.InvalidInputException}. Bulk arrays are taken over, not copied: do not
 * change an array after handing it in.
 */
@NullMarked
package org.layeredfmm.model;

import org.jspecify.annotations.NullMarked;
