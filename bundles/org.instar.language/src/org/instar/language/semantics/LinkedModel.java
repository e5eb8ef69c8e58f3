package org.instar.language.semantics;

import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.Location;
import org.instar.core.experiment.Catalog;
import org.instar.language.loading.LoadedModel;
import org.instar.language.parsing.Locations;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.syntax.RateDecl;
import org.instar.language.syntax.SettingLine;

/**
 * A model's linked syntax trees, with all that can be read from them without computing a formula.
 */
public record LinkedModel(
    LoadedModel files,
    SymbolTable symbols,
    Shapes shapes,
    Assignments assignments,
    ColumnSources columns,
    FormulaContexts formulas) {

  /** Links files that have been loaded without an error. */
  public static LinkedModel of(LoadedModel files, Catalog catalog) {
    SymbolTable symbols =
        SymbolTable.install(
            files.tree(),
            files.declarations(),
            data -> Optional.ofNullable(files.tables().get(data)),
            catalog);
    Shapes shapes = new Shapes(files.declarations());
    Assignments assignments = new Assignments(files.all(RateDecl.class), shapes, symbols);
    ColumnSources columns = new ColumnSources(files.tables());
    return new LinkedModel(
        files,
        symbols,
        shapes,
        assignments,
        columns,
        new FormulaContexts(files, symbols, shapes, assignments, columns));
  }

  public Locations locations() {
    return files.locations();
  }

  /** The place of the name by which an element refers to a declaration. */
  public Location referenceIn(EObject element) {
    return locations().at(element, Links.reference(element));
  }

  public SettingValue value(SettingLine line) {
    return SettingValue.of(line, symbols, shapes);
  }
}
