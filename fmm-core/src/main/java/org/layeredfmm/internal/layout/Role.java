package org.layeredfmm.internal.layout;

/** The two tables of points. Where the sources are the targets, either names the one table. */
public enum Role {
  SOURCES,
  TARGETS
}
