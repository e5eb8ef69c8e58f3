package org.instar.language.loading;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.language.api.Source;
import org.instar.language.parsing.Locations;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.PopFile;
import org.instar.tables.TextTable;

/**
 * A model's file with all that it imports and reads. What kept a part from being loaded is among
 * the errors of the resources.
 *
 * @param root the resource of the model's own file; the others are in its resource set
 * @param declarations those of all the files, with the imported ones in the place of their import
 * @param tables those that could be read
 */
public record LoadedModel(
    Source source,
    Resource root,
    List<Declaration> declarations,
    Map<DataDecl, TextTable> tables,
    Locations locations) {

  /** The syntax tree of the model's own file, which must have parsed. */
  public PopFile tree() {
    return (PopFile) root.getContents().getFirst();
  }

  /** The top-level declarations of one kind. */
  public <T> List<T> all(Class<T> kind) {
    return EcoreUtil2.typeSelect(declarations, kind);
  }
}
