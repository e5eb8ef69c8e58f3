/**
 * Tests of the table reader, without a model. Start at {@code TableFormsTest}, which has a row for
 * each form of file.
 */
package org.instar.tables.tests;
