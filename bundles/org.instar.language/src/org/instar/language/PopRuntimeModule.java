package org.instar.language;

import com.google.inject.Binder;
import com.google.inject.name.Names;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.eclipse.xtext.validation.CompositeEValidator;
import org.eclipse.xtext.validation.IResourceValidator;
import org.instar.language.parsing.PopValueConverters;
import org.instar.language.parsing.SyntaxErrorOffsets;
import org.instar.language.validation.PopResourceValidator;

/** Binds the services in which this language differs from Xtext's defaults. */
public class PopRuntimeModule extends AbstractPopRuntimeModule {
  public Class<? extends ISyntaxErrorMessageProvider> bindISyntaxErrorMessageProvider() {
    return SyntaxErrorOffsets.class;
  }

  public Class<? extends IResourceValidator> bindIResourceValidator() {
    return PopResourceValidator.class;
  }

  /** A name without a link may be built in, so the validator's rules say which are unknown. */
  public ILinkingDiagnosticMessageProvider bindILinkingDiagnosticMessageProvider() {
    return context -> null;
  }

  /** For the same reason, EMF must not ask that every link resolves. */
  public void configureEObjectValidator(Binder binder) {
    binder
        .bindConstant()
        .annotatedWith(Names.named(CompositeEValidator.USE_EOBJECT_VALIDATOR))
        .to(false);
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return PopValueConverters.class;
  }
}
