package org.layeredfmm.internal.partition;

/** The two tables of points. Where the sources are the targets, either names the one table. */
public enum Role {
  SOURCES,
  TARGETS
}
