<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <source><path>
        <parameter class="App" method="run" parameter="1"/>
        <field class="int[]" name="length"/>
      </path></source>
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
</riflspec>
