package org.instar.language.scoping;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.Scopes;
import org.eclipse.xtext.scoping.impl.AbstractScope;
import org.instar.language.syntax.Symbol;

/** Links each name to its declaration. A name that stays unlinked is built in, or unknown. */
public class PopScopeProvider extends AbstractPopScopeProvider {
  @Override
  public IScope getScope(EObject context, EReference reference) {
    IScope scope = IScope.NULLSCOPE;
    for (Map<String, Symbol> names : Names.of(context).visibleFrom(context).reversed()) {
      scope = new NamedScope(scope, names);
    }
    return scope;
  }

  private static final class NamedScope extends AbstractScope {
    private final Map<String, Symbol> names;

    NamedScope(IScope parent, Map<String, Symbol> names) {
      super(parent, false);
      this.names = names;
    }

    @Override
    protected Iterable<IEObjectDescription> getAllLocalElements() {
      return Scopes.scopedElementsFor(names.values());
    }

    @Override
    protected Iterable<IEObjectDescription> getLocalElementsByName(QualifiedName name) {
      Symbol symbol = names.get(name.toString());
      return symbol == null ? List.of() : List.of(EObjectDescription.create(name, symbol));
    }
  }
}
