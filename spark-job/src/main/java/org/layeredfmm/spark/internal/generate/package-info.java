/**
 * Internal: tables that are computed, not read: presets, grids of targets and bodies of particles.
 */
@NullMarked
package org.layeredfmm.spark.internal.generate;

import org.jspecify.annotations.NullMarked;
