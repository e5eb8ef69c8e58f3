package org.instar.language.ide.model;

import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.instar.language.ide.text.TextRange;

/**
 * One place where a name is written.
 *
 * @param owner the element that it stands in
 * @param target what it means: a declaration. A built-in or unknown name has none
 */
public record NameOccurrence(
    TextRange range, String name, Role role, EObject owner, Optional<EObject> target) {
  /** How a name stands in the text. */
  public enum Role {
    DECLARATION,
    USE,
    /** A part of the name of a result's value. Only the analysis knows for sure what that means. */
    RESULT
  }
}
