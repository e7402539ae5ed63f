<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <category name="high-sources">
        <source><parameter class="App" method="run" parameter="1"/></source>
        <source><parameter class="App" method="run" parameter="2"/></source>
      </category>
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
      <expression>a &lt; b</expression>
      <referencepoint class="App" method="run" label="entry"/>
    </hatch>
  </hatches>
</riflspec>
