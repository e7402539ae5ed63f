package samples;

import fixtures.*;
import java.util.*;
import javax.servlet.*;
import javax.servlet.http.*;
import javax.ws.rs.core.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.*;
import org.jboss.resteasy.mock.*;
import org.springframework.http.*;
import org.springframework.mock.web.*;

/** Servlets, with Spring's mock objects for a container's, and the responses of Spring and JAX-RS. */
class Web {
    static Cookie cookie(String s) { return new Cookie("name", s); }
    static ResponseEntity entity(String s) { return ResponseEntity.ok(s); }
    static ResponseEntity.BodyBuilder entityBuilder(String s) { return ResponseEntity.ok().header("A", s); }
    static HttpServletRequest request(String s) { MockHttpServletRequest request = new MockHttpServletRequest("GET", "/" + s); request.addParameter("12", s); request.addHeader("12", s); request.setUserPrincipal(() -> s); request.getSession(); return request; }
    static HttpServletRequestWrapper wrappedRequest(String s) { return new HttpServletRequestWrapper(new MockHttpServletRequest("GET", "/" + s)); }
    static HttpServletResponse response(String s) { return new MockHttpServletResponse(); }
    static HttpServletResponseWrapper wrappedResponse(String s) { return new HttpServletResponseWrapper(new MockHttpServletResponse()); }
    static HttpSession session(String s) { HttpSession session = new MockHttpSession(null, "a"); session.setAttribute("12", s); return session; }
    static ServletContext context(String s) { ServletContext context = new MockServletContext(); context.setInitParameter("12", s); return context; }
    @Only("ServletContext.add") static ServletContext jettyContext(String s) { return new ServletContextHandler().getServletContext(); }
    static ServletConfig config(String s) { MockServletConfig config = new MockServletConfig(s); config.addInitParameter("12", s); return config; }
    static FilterConfig filterConfig(String s) { return new MockFilterConfig(s); }
    static FilterChain chain(String s) { return new MockFilterChain(); }
    static RequestDispatcher dispatcher(String s) { return new MockRequestDispatcher(s); }
    static Filter filter(String s) { return new org.springframework.web.filter.CharacterEncodingFilter(); }
    static HttpSessionBindingEvent binding(String s) { return new HttpSessionBindingEvent(new MockHttpSession(null, "a"), s, s); }
    static ServletContextEvent contextEvent(String s) { return new ServletContextEvent(new MockServletContext()); }
    @For("Cookie.new") static String cookieName(String s) { return Choice.word(s); }
    @For("setCharacterEncoding") static String encoding(String s) { return Choice.of(s, "UTF-8", "UTF-16"); }
    static ServletContextHandler jettyHandler(String s) { return new ServletContextHandler(); }
    static org.eclipse.jetty.security.SecurityHandler jettySecurity(String s) { return new org.eclipse.jetty.security.ConstraintSecurityHandler(); }

    static HttpStatus status(String s) { return Choice.of(s, HttpStatus.OK, HttpStatus.GONE); }
    static HttpMethod verb(String s) { return Choice.of(s, HttpMethod.GET, HttpMethod.DELETE); }
    static HttpMethod[] verbs(String s) { return new HttpMethod[] {Choice.of(s, HttpMethod.GET, HttpMethod.DELETE)}; }
    static MediaType mediaType(String s) { return new MediaType("a", Choice.word(s)); }
    static CacheControl cacheControl(String s) { return CacheControl.maxAge(s.length(), java.util.concurrent.TimeUnit.DAYS); }
    static HttpHeaders headers(String s) { HttpHeaders all = new HttpHeaders(); all.add("12", s); return all; }
    static Response jaxResponse(String s) { return Response.ok(s).build(); }
    static Response.ResponseBuilder jaxBuilder(String s) { return Response.ok(s); }
    static Response.Status jaxStatus(String s) { return Choice.of(s, Response.Status.GONE, Response.Status.CONFLICT); }
    static javax.ws.rs.core.MediaType jaxType(String s) { return new javax.ws.rs.core.MediaType("a", Choice.word(s)); }
    static javax.ws.rs.core.NewCookie[] jaxCookies(String s) { return new javax.ws.rs.core.NewCookie[] {new javax.ws.rs.core.NewCookie("a", s)}; }
    static javax.ws.rs.core.CacheControl jaxCache(String s) { return javax.ws.rs.core.CacheControl.valueOf("max-age=" + s.length()); }
    @For("notAcceptable") static ArrayList variants(String s) { return new ArrayList(Arrays.asList(new javax.ws.rs.core.Variant(null, Choice.word(s), null))); }
    @For("\\.status\\(") static int statusCode(String s) { return Choice.of(s, 200, 404); }
    static ServletOutputStream body(String s) { return new MockHttpServletResponse().getOutputStream(); }
    static javax.ws.rs.container.ContainerRequestContext requestContext(String s) throws Exception { return new org.jboss.resteasy.core.interception.PreMatchContainerRequestContext(MockHttpRequest.get("/")); }
    static javax.ws.rs.container.ContainerResponseContext responseContext(String s) throws Exception { return new org.jboss.resteasy.core.interception.ContainerResponseContextImpl(MockHttpRequest.get("/"), new MockHttpResponse(), (org.jboss.resteasy.specimpl.BuiltResponse) Response.ok().build()); }
    static javax.ws.rs.container.AsyncResponse suspended(String s) throws Exception { return new org.jboss.resteasy.core.SynchronousExecutionContext(new org.jboss.resteasy.core.SynchronousDispatcher(org.jboss.resteasy.spi.ResteasyProviderFactory.getInstance()), MockHttpRequest.get("/"), new MockHttpResponse()).suspend(); }
    static HttpServletResponse answered(String s) { HttpServletResponse response = new MockHttpServletResponse(); response.setHeader("12", s); response.setStatus(s.length()); return response; }
    static org.springframework.web.context.request.RequestAttributes attributes(String s) { org.springframework.web.context.request.RequestAttributes all = new org.springframework.web.context.request.ServletRequestAttributes(new MockHttpServletRequest()); all.setAttribute("12", s, 0); return all; }
    static org.springframework.ui.ModelMap model(String s) { return new org.springframework.ui.ModelMap("12", s); }
    static org.springframework.web.util.ContentCachingResponseWrapper caching(String s) { return new org.springframework.web.util.ContentCachingResponseWrapper(new MockHttpServletResponse()); }
    static HttpOutputMessage message(String s) { return new org.springframework.http.server.ServletServerHttpResponse(new MockHttpServletResponse()); }
    static org.springframework.web.servlet.ModelAndView view(String s) { return new org.springframework.web.servlet.ModelAndView("a", "12", s); }
    static org.springframework.web.servlet.mvc.support.RedirectAttributes redirect(String s) { return new org.springframework.web.servlet.mvc.support.RedirectAttributesModelMap(); }

    static Object see(Cookie it) { return it.getValue(); }
    static Object see(HttpSession it) { return it.getAttribute("12"); }
    static Object seeNames(HttpSession it) { return Collections.list(it.getAttributeNames()); }
    static Object see(ServletRequest it) { return it.getAttribute("12"); }
    static Object see(HttpServletResponse it) { return it.getHeader("12"); }
    static Object see(ResponseEntity.HeadersBuilder it) { return it.build(); }
    static Object see(HttpHeaders it) { return it.toString(); }
    static Object see(Response.ResponseBuilder it) { return it.build().getEntity(); }
    static Object seeHeaders(Response.ResponseBuilder it) { return it.build().getHeaders(); }
    static Object seeStatus(Response.ResponseBuilder it) { return it.build().getStatus(); }

    @Runs("HttpServlet new()") static Object servlet(String s) throws Exception { HttpServlet servlet = new HttpServlet() {}; servlet.init(new MockServletConfig(s)); return servlet.getServletName(); }
    @Runs("HttpServlet init destroy") static Object configured(String s) throws Exception { HttpServlet servlet = new org.eclipse.jetty.servlet.NoJspServlet(); servlet.init(new MockServletConfig("a")); servlet.destroy(); return servlet.getInitParameter(s); }
    @Runs("HttpSessionBindingListener valueBound valueUnbound") static Object valueBound(String s) { HttpSessionBindingListener listener = new HttpSessionBindingListener() { public void valueBound(HttpSessionBindingEvent event) { System.out.println(event.getValue()); } }; HttpSessionBindingEvent event = new HttpSessionBindingEvent(new MockHttpSession(), "a", s); listener.valueBound(event); listener.valueUnbound(event); return ""; }
    @Runs("Server start stop join setHandler") static Object embedded(String s) throws Exception { Server server = new Server(); ServletContextHandler handler = new ServletContextHandler(); handler.addServlet(new ServletHolder(new HttpServlet() { public void init() { System.out.println(s); } }), "/"); server.setHandler(handler); server.start(); server.stop(); server.join(); return ""; }
    @Runs("ServletContext addListener") static Object listened(String s) throws Exception { ServletContextHandler handler = new ServletContextHandler(); handler.addEventListener(new ServletContextListener() { public void contextInitialized(ServletContextEvent event) { event.getServletContext().addListener(new ServletContextAttributeListener() { public void attributeAdded(ServletContextAttributeEvent added) { System.out.println(s); } }); event.getServletContext().setAttribute("a", "b"); } }); new Server().setHandler(handler); handler.start(); handler.stop(); return ""; }
    @Runs("RequestDispatcher .ERROR_EXCEPTION .ERROR_MESSAGE") static Object errorKeys(String s) { return RequestDispatcher.ERROR_EXCEPTION + RequestDispatcher.ERROR_MESSAGE; }
    @Runs("ServletRequestAttributeEvent getValue") static Object changed(String s) { return new ServletRequestAttributeEvent(new MockServletContext(), new MockHttpServletRequest(), "a", s).getValue(); }
    @Runs("ContainerRequestContext setSecurityContext; SecurityContext getUserPrincipal") static Object signedIn(String s) throws Exception { javax.ws.rs.container.ContainerRequestContext request = new org.jboss.resteasy.core.interception.PreMatchContainerRequestContext(MockHttpRequest.get("/")); MockHttpServletRequest inner = new MockHttpServletRequest(); inner.setUserPrincipal(() -> s); request.setSecurityContext(new org.jboss.resteasy.plugins.server.servlet.ServletSecurityContext(inner)); javax.ws.rs.core.SecurityContext login = request.getSecurityContext(); return login.getUserPrincipal().getName(); }
    @Runs("WebUtils getRequiredSessionAttribute") static Object required(String s) { HttpServletRequest request = new MockHttpServletRequest(); request.getSession().setAttribute("a", s); return org.springframework.web.util.WebUtils.getRequiredSessionAttribute(request, "a"); }
    @Runs("ContentCachingResponseWrapper getContentAsByteArray getContentInputStream getContentSize copyBodyToResponse") static Object kept(String s) throws Exception { org.springframework.web.util.ContentCachingResponseWrapper wrapper = new org.springframework.web.util.ContentCachingResponseWrapper(new MockHttpServletResponse()); wrapper.getOutputStream().print(s); String seen = new String(wrapper.getContentAsByteArray()) + wrapper.getContentInputStream().read() + wrapper.getContentSize(); wrapper.copyBodyToResponse(); return seen; }
    @Runs("WebRequest getNativeResponse checkNotModified") static Object tagged(String s) { org.springframework.web.context.request.NativeWebRequest request = new org.springframework.web.context.request.ServletWebRequest(new MockHttpServletRequest("GET", "/"), new MockHttpServletResponse()); request.checkNotModified(s); HttpServletResponse response = request.getNativeResponse(HttpServletResponse.class); return response.getHeader("ETag"); }
    @Runs("ServletRequestAttributes getResponse") static Object fetched(String s) { org.springframework.web.context.request.ServletRequestAttributes all = new org.springframework.web.context.request.ServletRequestAttributes(new MockHttpServletRequest(), new MockHttpServletResponse()); HttpServletResponse response = all.getResponse(); response.setHeader("a", s); return response.getHeader("a"); }
}
