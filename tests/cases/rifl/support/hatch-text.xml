<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <source><field class="App" name="password"/></source>
    </assignable>
    <assignable handle="low-sink">
      <sink><returnvalue class="App" method="run"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="high-source" domain="high"/>
    <assign handle="low-sink" domain="low"/>
  </domainassignment>
  <hatches>
    <hatch to="low">
      <expression>password.equals(guess)</expression>
      <referencepoint class="App" method="run" label="entry"/>
    </hatch>
  </hatches>
</riflspec>
