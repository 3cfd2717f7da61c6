/** Scattering and far fields on tables: rows in the core's terms, and its vectors on Spark. */
package org.layeredfmm.spark.internal.scattering;
