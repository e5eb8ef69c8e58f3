/** The analyses that need no simulation, and those that wrap another experiment. */
package org.instar.analysis;
