<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.instar.ui.charts.series" name="Charts" category="org.instar" icon="icons/series.svg" class="org.instar.ui.charts.SeriesView"/>
    <view id="org.instar.ui.charts.phase" name="Phase" category="org.instar" icon="icons/phase.svg" class="org.instar.ui.charts.PhaseView"/>
    <view id="org.instar.ui.charts.distribution" name="Distribution" category="org.instar" icon="icons/distribution.svg"
        class="org.instar.ui.charts.DistributionView"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.instar.ui.charts.export" categoryId="org.instar" name="Export Charts" defaultHandler="org.instar.ui.charts.ChartExportHandler"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.instar.ui.charts.export" sequence="M1+M3+E" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:file?after=import.ext">
      <command commandId="org.instar.ui.charts.export" label="Export Charts…" icon="icons/export.svg"/>
    </menuContribution>
  </extension>
</plugin>
