/** Internal: text as people and programs write it: encodings, numbers and misspelt words. */
@NullMarked
package org.layeredfmm.spark.internal.text;

import org.jspecify.annotations.NullMarked;
