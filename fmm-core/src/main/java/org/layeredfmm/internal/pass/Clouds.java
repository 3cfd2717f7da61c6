package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;

/** The two ends of a near sum, with one set of moments and its fields. */
public record Clouds(SourceCloud sources, TargetCloud targets) {}
