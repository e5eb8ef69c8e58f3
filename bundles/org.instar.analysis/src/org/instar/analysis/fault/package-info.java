/**
 * How an analysis says that the model has no value at a point. The numerical methods know only that
 * a value is undefined; a fault adds the line of the model that is to blame.
 */
package org.instar.analysis.fault;
