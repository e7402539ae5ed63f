<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <source><returnvalue class="java.io.InputStream" method="read"/></source>
    </assignable>
    <assignable handle="low-sink">
      <category name="low-sinks">
        <sink><parameter class="java.io.PrintStream" method="println(int)" parameter="1"/></sink>
        <sink><parameter class="java.io.PrintStream" method="println(java.lang.String)" parameter="1"/></sink>
        <sink><parameter class="java.io.PrintStream" method="println(java.lang.Object)" parameter="1"/></sink>
      </category>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="high-source" domain="high"/>
    <assign handle="low-sink" domain="low"/>
  </domainassignment>
</riflspec>
