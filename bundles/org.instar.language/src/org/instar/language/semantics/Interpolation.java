package org.instar.language.semantics;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.instar.language.scoping.CallKind;
import org.instar.language.scoping.Links;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.NameExpr;

/**
 * The arguments of a call {@code interpolate(TIMES, VALUES, AT, MODE, PERIOD)}, of which the last
 * two may be left out.
 */
public record Interpolation(
    Expression times,
    Expression values,
    Expression at,
    Optional<Expression> modeWord,
    Optional<Expression> period) {

  /** The position of the mode among the arguments. */
  private static final int MODE = 3;

  /** What happens outside the data. */
  public enum Mode {
    UNSTATED,
    HOLD,
    REPEAT
  }

  /** Nothing if the call is of another function, or has too few or too many arguments. */
  public static Optional<Interpolation> of(CallExpr call) {
    List<Expression> all = call.getArguments();
    if (CallKind.of(call) != CallKind.INTERPOLATE
        || !Arity.of(call).orElseThrow().admits(all.size())) {
      return Optional.empty();
    }
    return Optional.of(
        new Interpolation(
            all.get(0),
            all.get(1),
            all.get(2),
            all.stream().skip(MODE).findFirst(),
            all.stream().skip(MODE + 1).findFirst()));
  }

  /** Whether an element stands in the place of a mode, where a name is a word and no value. */
  public static boolean isModeWord(EObject element) {
    return CallKind.INTERPOLATE.hasAsArgument(element, MODE);
  }

  /** Nothing if the word is no mode. */
  public Optional<Mode> mode() {
    if (modeWord.isEmpty()) {
      return Optional.of(Mode.UNSTATED);
    }
    String word =
        modeWord.get() instanceof NameExpr name && Links.member(name).isEmpty()
            ? Links.name(name)
            : "";
    return Optional.ofNullable(Map.of("hold", Mode.HOLD, "repeat", Mode.REPEAT).get(word));
  }
}
