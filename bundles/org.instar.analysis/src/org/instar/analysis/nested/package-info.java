/** The analyses that search over the runs of another experiment. */
package org.instar.analysis.nested;
