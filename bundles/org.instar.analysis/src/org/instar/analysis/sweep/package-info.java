/** The analysis {@code sweep}, which runs another experiment at many points. */
package org.instar.analysis.sweep;
