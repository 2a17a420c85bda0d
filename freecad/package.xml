<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Geargeom</name>
  <description>Catalogue gear reducers and couplings as parametric objects. Needs an installed geargeom.</description>
  <version>0.1.0</version>
  <maintainer email="">The geargeom project</maintainer>
  <license>UNLICENSED</license>
  <icon>Resources/geargeom.svg</icon>
  <content>
    <workbench>
      <classname>GeargeomWorkbench</classname>
      <subdirectory>./</subdirectory>
      <freecadmin>0.20.0</freecadmin>
    </workbench>
  </content>
</package>
