/**
 * Tools for the author of a plugin. {@link org.instar.packing.PluginScaffold} writes a small
 * working one from the templates here, and {@link org.instar.packing.PluginPacker} compiles,
 * checks, tests and packs a folder as a jar.
 */
package org.instar.packing;
