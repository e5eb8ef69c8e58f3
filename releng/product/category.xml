<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.instar.feature"><category name="instar"/></feature>
  <category-def name="instar" label="Instar"/>
</site>
