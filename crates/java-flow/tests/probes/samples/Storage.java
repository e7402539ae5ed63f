package samples;

import fixtures.*;
import java.sql.*;
import javax.persistence.EntityManager;
import javax.persistence.TypedQuery;
import javax.sql.DataSource;
import org.springframework.jdbc.core.*;
import org.springframework.jdbc.core.namedparam.*;

/** JDBC, JPA and Spring's templates, on a real database. */
class Storage {
    static Connection connection(String s) throws Exception { return DriverManager.getConnection(Database.url(s)); }
    static Statement statement(String s) throws Exception { return Database.open(Database.url("12")).createStatement(); }
    static PreparedStatement prepared(String s) throws Exception { Connection open = Database.open(Database.url("12")); PreparedStatement query = open.prepareStatement("select ?, ?, ?"); query.setString(1, s); query.setString(2, s); query.setString(3, s); return query; }
    static CallableStatement callable(String s) throws Exception { CallableStatement call = Database.open(Database.url("12")).prepareCall("{? = call 7}"); call.registerOutParameter(1, Types.INTEGER); call.execute(); return call; }
    static ResultSet rows(String s) throws Exception { ResultSet all = Database.open(Database.url("12")).createStatement().executeQuery("select id, text, id as \"12\", id as \"3457\" from notes"); all.next(); return all; }
    static DatabaseMetaData metaData(String s) throws Exception { return Database.open(Database.url(s)).getMetaData(); }
    static DataSource source(String s) throws Exception { return Database.source(Database.url(s)); }
    static Driver driver(String s) { return new org.h2.Driver(); }
    static SQLException sqlError(String s) { return new SQLException(s, s, s.length(), new SQLException(s)); }
    @For("Driver") static String url(String s) throws Exception { return Database.url(s); }
    @For("getConnection\\(.*String,String") static String user(String s) { return "12"; }
    @For("(Connection|Statement|Template)\\.(prepare|execute|native|addBatch|query)") static String query(String s) { return "select id from notes where text <> '" + s + "'"; }
    @For("(Statement|Template)\\.(execute|update|batchUpdate)") static String update(String s) { return "delete from notes where text = '" + s + "'"; }
    @For("Template\\.(query|update|batchUpdate)") static String withParameter(String s) { return "select id from notes where text <> ?"; }
    @For("Template") static Object[] parameters(String s) { return new Object[] {s}; }
    @For("batchUpdate") static String[] updates(String s) { return new String[] {"delete from notes where text = '" + s + "'"}; }
    @For("unwrap") static Class wrapped(String s) { return Wrapper.class; }
    static JdbcTemplate template(String s) throws Exception { return new JdbcTemplate(Database.source(Database.url("12"))); }
    static RowMapper mapper(String s) { return (row, number) -> s + row.getString(1); }
    static ResultSetExtractor extractor(String s) { return rows -> s; }
    static MapSqlParameterSource named(String s) { return new MapSqlParameterSource("12", s); }

    static EntityManager entities(String s) throws Exception { return Database.entities(); }
    static TypedQuery typedQuery(String s) throws Exception { return Database.entities().createQuery("select count(r) from Row r where r.text = :text", Long.class).setParameter("text", s); }
    @For("EntityManager|hibernate") static Row row(String s) { Row row = new Row(); row.text = s; return row; }
    @For("EntityManager|hibernate") static Class rowType(String s) { return Row.class; }
    @For("EntityManager.find|Session.get") static Integer key(String s) { return s.length(); }
    @For("EntityManager.create(Native)?Query") static String entityQuery(String s) { return "select r from Row r where r.text = '" + s + "'"; }
    @For("createNamedQuery") static String queryName(String s) { return "all"; }
    @For("Query.setParameter") static String parameterName(String s) { return "text"; }
    static javax.persistence.LockModeType lockMode(String s) { return javax.persistence.LockModeType.NONE; }
    static javax.persistence.FlushModeType flushMode(String s) { return javax.persistence.FlushModeType.AUTO; }
    static Savepoint savepoint(String s) throws Exception { Connection open = Database.open(Database.url("12")); return open.setSavepoint(s); }
    @For("setTransactionIsolation|setHoldability") static int level(String s) { return Choice.of(s, 1, 2); }
    @For("setSchema") static String schema(String s) { return Choice.of(s, "PUBLIC", "INFORMATION_SCHEMA"); }
    static org.hibernate.Session session(String s) throws Exception { return Database.session(); }

    static Object see(MapSqlParameterSource it) { return it.getValue("12"); }

    @Runs("EntityManager persist flush refresh getReference") static Object saved(String s) throws Exception { EntityManager all = Database.entities(); Row row = new Row(); row.text = s; all.persist(row); all.flush(); all.refresh(row); return all.getReference(Row.class, 1).text; }
    @Runs("Query executeUpdate") static Object deleted(String s) throws Exception { EntityManager all = Database.entities(); return all.createQuery("delete from Row r where r.text = :text").setParameter("text", s).executeUpdate(); }
    @Runs("Session update") static Object updated(String s) throws Exception { org.hibernate.Session all = Database.session(); Row row = new Row(); row.text = s; all.update(row); return ((Row) all.get(Row.class, 1)).text; }
    @Runs("Session getNamedQuery") static Object byName(String s) throws Exception { org.hibernate.Session all = Database.session(); String said = ""; try { all.getNamedQuery(s); } catch (RuntimeException e) { said = e.getMessage(); } return said; }
    @Runs("SQLQuery executeUpdate()") static Object assigned(String s) throws Exception { org.hibernate.Session all = Database.session(); all.save(new Row()); all.flush(); all.createQuery("update Row set text = :text").setString("text", s).executeUpdate(); all.clear(); return ((Row) all.get(Row.class, 1)).text; }
    @Runs("Statistics getQueries()") static Object counted(String s) throws Exception { org.hibernate.Session all = Database.session(); org.hibernate.stat.Statistics counts = all.getSessionFactory().getStatistics(); counts.clear(); counts.setStatisticsEnabled(true); all.createQuery("from Row where text = '" + s + "'").list(); return counts.getQueries()[0]; }
}
