package org.instar.compiler;

import java.util.List;
import java.util.function.DoubleFunction;
import org.instar.compiler.bytecode.KernelCache;
import org.instar.compiler.terms.Terms;
import org.instar.core.Quantity;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.core.system.Diagnosis;
import org.instar.core.system.Formulas;
import org.instar.core.system.Implicit;

/**
 * The compiled form of a model: its equations as terms, and the means to turn any of them into a
 * kernel with exact derivatives. A simulation and an analysis need the same terms in different
 * groups, which {@link SimulationSystemBuilder} and {@link SteadySystemBuilder} put together.
 */
final class CompiledModel {
  final Model model;
  final Terms terms = new Terms();
  final EquationExpansion expansion;
  final KernelAssembler assembler;
  final List<PopulationTerms> populations;
  final Formulas outputs;
  private final KernelCache cache;

  /** Expands all equations but those of events in the environment, which registers the moments. */
  CompiledModel(Model model, KernelCache cache) {
    this.model = model;
    this.cache = cache;
    expansion = new EquationExpansion(model, terms);
    assembler = new KernelAssembler(terms, cache, new Definitions(model, terms, expansion));
    model.all(Variable.Env.class).forEach(env -> expansion.of(env.rateOrZero()));
    model.all(Variable.Unknown.class).forEach(unknown -> expansion.of(unknown.residual()));
    outputs =
        assembler.formulas(
            model.recorded().stream().map(let -> expansion.of(let.definition())).toList());
    populations =
        model.populations().stream()
            .map(population -> new PopulationTerms(population, terms, expansion))
            .toList();
  }

  /** What the outputs are. */
  List<Quantity> recorded() {
    return model.recorded().stream().map(Variable.Let::quantity).toList();
  }

  /** Adds the signals of the delays to a field. All equations must have been expanded. */
  List<Implicit.Delay> delays(FieldBuilder field) {
    return expansion.delays().stream()
        .map(
            delay ->
                new Implicit.Delay(
                    delay.slot(),
                    field.signal(delay.source(), delay.origin()),
                    field.signal(delay.lag(), delay.origin())))
        .toList();
  }

  /** The occasion begins each message, given the time. */
  Diagnosis diagnosis(DoubleFunction<String> occasion) {
    return new EquationDiagnosis(model, terms, expansion, cache, occasion);
  }
}
