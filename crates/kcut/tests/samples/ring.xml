<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Bern"><coordinates><x>7.45</x><y>46.95</y></coordinates></node>
   <node id="Chur"/>
   <node id="Sion"/>
  </nodes>
  <links>
   <link id="north">
    <source>Bern</source><target>Chur</target>
    <preInstalledModule><capacity>622.0</capacity><cost>0.0</cost></preInstalledModule>
    <additionalModules><addModule><capacity>155.0</capacity><cost>9.0</cost></addModule></additionalModules>
   </link>
   <link id="spare">
    <source>Chur</source><target>Bern</target>
    <preInstalledModule><capacity>155.0</capacity><cost>0.0</cost></preInstalledModule>
   </link>
   <link id="south">
    <source>Chur</source><target>Sion</target>
    <additionalModules><addModule><capacity>155.0</capacity><cost>12.0</cost></addModule></additionalModules>
   </link>
   <link id="west">
    <source>Sion</source><target>Bern</target>
    <preInstalledModule><capacity>2.5</capacity><cost>0.0</cost></preInstalledModule>
   </link>
  </links>
 </networkStructure>
 <demands>
  <demand id="d1"><source>Bern</source><target>Sion</target><demandValue>80.0</demandValue></demand>
 </demands>
</network>
