<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <source><returnvalue class="javax.servlet.ServletRequest" method="getParameter(java.lang.String)"/></source>
    </assignable>
    <assignable handle="low-sink">
      <category name="low-sinks">
        <sink><parameter class="java.io.PrintWriter" method="println(java.lang.String)" parameter="1"/></sink>
        <sink><parameter class="javax.servlet.http.HttpServletResponse" method="sendRedirect" parameter="1"/></sink>
        <sink><parameter class="java.sql.Statement" method="executeQuery" parameter="1"/></sink>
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
