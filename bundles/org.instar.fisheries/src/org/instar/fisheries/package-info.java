/**
 * What the methods of stock assessment share; each has a package below this one. Start at {@code
 * AssessmentMethod}. {@code Curves} has the formulas, which models can call too.
 */
package org.instar.fisheries;
