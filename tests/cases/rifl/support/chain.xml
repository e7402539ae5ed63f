<riflspec>
  <interfacespec>
    <assignable handle="top-source">
      <source><parameter class="App" method="run" parameter="1"/></source>
    </assignable>
    <assignable handle="middle-source">
      <source><parameter class="App" method="run" parameter="2"/></source>
    </assignable>
    <assignable handle="middle-sink">
      <sink><parameter class="App" method="toMiddle" parameter="1"/></sink>
    </assignable>
    <assignable handle="bottom-sink">
      <sink><parameter class="App" method="toBottom" parameter="1"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="top"/><domain name="middle"/><domain name="bottom"/></domains>
  <flowrelation><flow from="top" to="middle"/><flow from="middle" to="bottom"/></flowrelation>
  <domainassignment>
    <assign handle="top-source" domain="top"/>
    <assign handle="middle-source" domain="middle"/>
    <assign handle="middle-sink" domain="middle"/>
    <assign handle="bottom-sink" domain="bottom"/>
  </domainassignment>
</riflspec>
