/**
 * A model as the editor has it, which may be half typed: parsed as far as it can be, and linked by
 * the language's scope provider. Start at {@link org.instar.language.ide.model.ParsedModel}; {@code
 * OccurrenceIndex} lists its names with what each is linked to.
 */
package org.instar.language.ide.model;
