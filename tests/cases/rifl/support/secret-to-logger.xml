<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <source><returnvalue class="App" method="secret"/></source>
    </assignable>
    <assignable handle="low-sink">
      <sink><parameter class="java.util.logging.Logger" method="log" parameter="2"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="high-source" domain="high"/>
    <assign handle="low-sink" domain="low"/>
  </domainassignment>
</riflspec>
