<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>gearcad</name>
  <description>Exact gears, planetary sets and whole reducers, rated to ISO 6336 as they stand in the assembly.</description>
  <version>0.1.0</version>
  <date>2026-12-20</date>
  <maintainer email="maintainer@example.invalid">The gearcad maintainers</maintainer>
  <license file="LICENSE">MIT</license>
  <url type="repository" branch="main">https://example.invalid/gearcad</url>
  <icon>freecad_workbench/freecad/gearcad/icons/workbench.svg</icon>
  <pythonmin>3.11</pythonmin>
  <content>
    <workbench>
      <classname>GearcadWorkbench</classname>
      <subdirectory>freecad_workbench</subdirectory>
      <icon>freecad/gearcad/icons/workbench.svg</icon>
      <freecadmin>0.20.0</freecadmin>
      <depend type="python">numpy</depend>
      <depend type="python">scipy</depend>
      <depend type="python" optional="true">matplotlib</depend>
      <tag>gear</tag>
      <tag>gearbox</tag>
      <tag>rating</tag>
    </workbench>
  </content>
</package>
