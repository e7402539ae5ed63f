<riflspec>
  <interfacespec>
    <assignable handle="secret">
      <source><parameter class="DigestLoggedLeak" method="run(String,String)" parameter="2"/></source>
    </assignable>
    <assignable handle="out">
      <sink><parameter class="java.io.PrintStream" method="println" parameter="1"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="secret" domain="high"/>
    <assign handle="out" domain="low"/>
  </domainassignment>
  <hatches>
    <hatch to="low">
      <expression>fingerprint(token)</expression>
      <referencepoint class="DigestLoggedLeak" method="run(String,String)" label="entry"/>
    </hatch>
  </hatches>
</riflspec>
