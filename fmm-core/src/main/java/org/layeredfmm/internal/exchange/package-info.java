/**
 * Internal. The messages between partitions: outlines, requests and parcels. They are plain classes
 * of primitive arrays, for Kryo.
 */
@NullMarked
package org.layeredfmm.internal.exchange;

import org.jspecify.annotations.NullMarked;
