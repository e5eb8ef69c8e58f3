/**
 * Runs the models that users are given to copy: those of the library in {@link
 * org.instar.library.tests.LibraryTest}, and those of the manual in {@link
 * org.instar.library.tests.ManualTest}.
 */
package org.instar.library.tests;
