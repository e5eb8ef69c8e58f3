package org.instar.language.scoping;

import java.util.List;
import java.util.Optional;
import org.instar.language.syntax.Assignment;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.VaryLine;

/** What a line may give a value to, which depends on its form and on where it stands. */
public enum TargetKind {
  RATE(List.of(EnvDecl.class)),
  /** A growth, a noise, a span of an initial density, or a value after {@code at}. */
  STATE(List.of(IStateDecl.class)),
  ENVIRONMENT_EVENT(List.of(EnvDecl.class)),
  POPULATION_EVENT(List.of(IStateDecl.class)),
  EXPERIMENT_SET(List.of(ParamDecl.class, EnvDecl.class)),
  EXPERIMENT_VARY(List.of(ParamDecl.class, EnvDecl.class));

  private final List<Class<? extends Symbol>> kinds;

  TargetKind(List<Class<? extends Symbol>> kinds) {
    this.kinds = kinds;
  }

  public static TargetKind of(Assignment line) {
    return switch (line.eContainer()) {
      case PopFile file -> RATE;
      case ExperimentDecl experiment -> line instanceof VaryLine ? EXPERIMENT_VARY : EXPERIMENT_SET;
      case EventDecl event ->
          event.eContainer() instanceof PopFile ? ENVIRONMENT_EVENT : POPULATION_EVENT;
      default -> STATE;
    };
  }

  /** What a line's name is linked to, if the line may give that a value. */
  public static Optional<Symbol> target(Assignment line) {
    return Links.target(line).filter(of(line)::admits);
  }

  public boolean admits(Symbol symbol) {
    return kinds.stream().anyMatch(kind -> kind.isInstance(symbol));
  }
}
