package org.instar.language;

/** Sets the language up. It writes to EMF's global registries, so do it once. */
public class PopStandaloneSetup extends PopStandaloneSetupGenerated {}
