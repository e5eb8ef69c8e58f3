package org.instar.language;

import com.google.inject.Injector;

/** Sets the language up. That writes to EMF's global registries, so there is one injector. */
public class PopStandaloneSetup extends PopStandaloneSetupGenerated {
  private static final Injector INJECTOR =
      new PopStandaloneSetup().createInjectorAndDoEMFRegistration();

  public static Injector injector() {
    return INJECTOR;
  }
}
