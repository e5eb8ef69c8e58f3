/**
 * Translates a valid syntax tree into the core's model, with its arrays written out, and finds what
 * each equation depends on. Start at {@link org.instar.language.lowering.Lowering}. What goes wrong
 * only then is kept as a {@link org.instar.language.lowering.Fault}, for the validator to report.
 */
package org.instar.language.lowering;
