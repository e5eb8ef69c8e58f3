<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Instar" application="org.eclipse.ui.ide.workbench">
      <property name="appName" value="Instar"/>
      <property name="aboutText" value="Instar, a modelling IDE for structured populations."/>
      <property name="aboutImage" value="icons/instar.svg"/>
      <property name="windowImages" value="icons/perspective.svg,icons/instar.svg"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.instar.ide.modelling" name="Modelling" icon="icons/perspective.svg" class="org.instar.ide.ModellingPerspective"/>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.instar.ide.FirstFiles"/>
  </extension>
</plugin>
