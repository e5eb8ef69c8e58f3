package org.instar.compiler;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.instar.compiler.terms.Term;
import org.instar.core.model.Equation;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.core.system.Field;
import org.instar.core.system.Implicit;
import org.instar.core.system.Kernel;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.Signal;
import org.instar.core.system.SteadySystem;

/** Groups a compiled model's terms for the analyses, which follow one life at a time. */
final class SteadySystemBuilder {
  private SteadySystemBuilder() {}

  static SteadySystem build(CompiledModel compiled) {
    Model model = compiled.model;
    EquationExpansion expansion = compiled.expansion;
    FieldBuilder environment = new FieldBuilder(compiled);
    Function<Equation, Signal> signal = each -> environment.signal(expansion.of(each), each);
    List<Signal> rates =
        model.all(Variable.Env.class).stream().map(Variable.Env::rateOrZero).map(signal).toList();
    List<Signal> residuals =
        model.all(Variable.Unknown.class).stream()
            .map(Variable.Unknown::residual)
            .map(signal)
            .toList();
    List<LifeCycle> populations =
        compiled.populations.stream()
            .map(population -> new LifeCycleBuilder(compiled, population, environment).build())
            .toList();
    List<Implicit.Delay> delays = compiled.delays(environment);
    Field field = environment.build();
    Kernel constants = compiled.assembler.close();
    int size = compiled.terms.frameSize();
    return new SteadySystem(
        model,
        values -> expansion.frame(values, 2 * size, constants),
        expansion.time(),
        expansion.turn(),
        model.variables().values().stream()
            .filter(variable -> !(variable instanceof Variable.Let))
            .map(Variable::name)
            .collect(Collectors.toUnmodifiableMap(name -> name, expansion::slot)),
        field,
        environment.parts(part -> part.head() instanceof Term.Slot).stream()
            .map(part -> ((Term.Slot) part.head()).index())
            .collect(Collectors.toUnmodifiableSet()),
        rates,
        residuals,
        delays,
        populations,
        compiled.recorded(),
        compiled.outputs,
        compiled.diagnosis(time -> "In this analysis"));
  }
}
