package org.instar.language;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.instar.language.parsing.PopValueConverters;
import org.instar.language.parsing.SyntaxErrorOffsets;

/** Binds the services in which this language differs from Xtext's defaults. */
public class PopRuntimeModule extends AbstractPopRuntimeModule {
  public Class<? extends ISyntaxErrorMessageProvider> bindISyntaxErrorMessageProvider() {
    return SyntaxErrorOffsets.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return PopValueConverters.class;
  }
}
