/**
 * Plane waves in a stack, far fields, and the coupled-dipole equations of small particles.
 *
 * <p>{@code StackWave} is the one piece of physics behind both an {@code IncidentWave} and, by
 * reciprocity, a {@code FarFieldSum}. {@code CoupledDipoles} iterates on {@code ParticleVectors},
 * which each engine holds in its own way.
 */
package org.layeredfmm.internal.scatter;
