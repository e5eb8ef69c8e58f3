/**
 * Tests of the editor, the views and the product, in one real workbench, since each start of one is
 * slow. Start at {@link org.instar.ide.tests.WorkbenchTest}; {@link
 * org.instar.ide.tests.WorkbenchFixture} fails a test that leaves anything in the error log.
 * releng/benchmark/ide runs the benchmarks here.
 */
package org.instar.ide.tests;
