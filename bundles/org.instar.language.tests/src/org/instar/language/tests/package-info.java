/**
 * Tests of the language, from text to a model or to its problems. {@code ProblemsTest} has a row
 * for each rule, and {@code ModelTexts} reads the texts.
 */
package org.instar.language.tests;
