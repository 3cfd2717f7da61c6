package org.layeredfmm.internal.solve;

import java.io.Serializable;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.terms.MomentKinds;

/** Names the {@link FieldSteps} of one pass, so that any machine can find them. */
public record Pass(MomentKinds kinds, Precision precision) implements Serializable {}
