<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <source><parameter class="App" method="put" parameter="1"/></source>
    </assignable>
    <assignable handle="low-sink">
      <sink><returnvalue class="App" method="get"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="high-source" domain="high"/>
    <assign handle="low-sink" domain="low"/>
  </domainassignment>
</riflspec>
