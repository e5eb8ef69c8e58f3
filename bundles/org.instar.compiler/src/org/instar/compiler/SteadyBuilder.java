package org.instar.compiler;

import java.util.List;
import java.util.stream.Collectors;
import org.instar.core.model.Equation;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.core.system.Field;
import org.instar.core.system.Formulas;
import org.instar.core.system.Implicit;
import org.instar.core.system.Kernel;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.Signal;
import org.instar.core.system.SteadySystem;

/** Compiles one model for analysis. */
final class SteadyBuilder {
  private final Model model;
  private final KernelCache cache;
  private final Terms terms = new Terms();
  private final EquationExpansion expansion;
  private final KernelAssembler assembler;
  private final FieldBuilder surroundings;

  SteadyBuilder(Model model, KernelCache cache) {
    this.model = model;
    this.cache = cache;
    expansion = new EquationExpansion(model, terms);
    assembler = new KernelAssembler(terms, cache);
    surroundings = new FieldBuilder(terms, expansion, assembler);
  }

  SteadySystem build() {
    List<Signal> rates =
        model.all(Variable.Env.class).stream()
            .map(Variable.Env::rateOrZero)
            .map(this::signal)
            .toList();
    List<Signal> residuals =
        model.all(Variable.Unknown.class).stream()
            .map(unknown -> signal(unknown.residual()))
            .toList();
    List<Variable.Let> recorded = model.recorded();
    Formulas outputs =
        assembler.formulas(recorded.stream().map(let -> expansion.of(let.definition())).toList());
    List<LifeCycleBuilder> builders =
        model.populations().stream()
            .map(own -> new LifeCycleBuilder(own, terms, expansion, assembler, surroundings))
            .toList();
    builders.forEach(LifeCycleBuilder::expand);
    List<LifeCycle> populations = builders.stream().map(LifeCycleBuilder::build).toList();
    List<Implicit.Delay> delays =
        expansion.delays().stream()
            .map(
                delay ->
                    new Implicit.Delay(
                        delay.slot(),
                        surroundings.signal(delay.source(), delay.origin()),
                        surroundings.signal(delay.lag(), delay.origin())))
            .toList();
    Field field = surroundings.build();
    Kernel constants = assembler.constants();
    int size = terms.frameSize();
    return new SteadySystem(
        model,
        values -> {
          double[] frame = expansion.frame(values, 2 * size);
          constants.run(frame);
          return frame;
        },
        expansion.time(),
        expansion.turn(),
        model.variables().values().stream()
            .filter(variable -> !(variable instanceof Variable.Let))
            .map(Variable::name)
            .collect(Collectors.toUnmodifiableMap(name -> name, expansion::slot)),
        field,
        surroundings.read(),
        rates,
        residuals,
        delays,
        populations,
        recorded.stream().map(Variable.Let::quantity).toList(),
        outputs,
        new EquationDiagnosis(model, terms, expansion, cache, time -> "In this analysis"));
  }

  private Signal signal(Equation equation) {
    return surroundings.signal(expansion.of(equation), equation);
  }
}
