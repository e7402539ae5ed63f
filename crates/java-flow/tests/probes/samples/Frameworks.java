package samples;

import com.google.inject.*;
import com.google.inject.multibindings.*;
import com.google.inject.name.Names;
import fixtures.*;
import java.util.*;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.context.*;
import org.springframework.context.support.*;
import org.springframework.core.env.*;
import org.springframework.mail.*;
import org.springframework.mail.javamail.*;

/** Containers of beans, events, aspects and mail. */
class Frameworks {
    static ApplicationContext beans(String s) { GenericApplicationContext all = new GenericApplicationContext(); all.getBeanFactory().registerSingleton("12", "a"); all.getBeanFactory().registerSingleton("3457", 1); all.refresh(); return all; }
    static Environment environment(String s) { StandardEnvironment all = new StandardEnvironment(); all.getPropertySources().addFirst(new MapPropertySource("a", Map.of("12", "a", "3457", "b"))); return all; }
    static MessageSource messages(String s) { StaticMessageSource all = new StaticMessageSource(); all.addMessage("12", new Locale("12"), "{0}"); return all; }
    static org.springframework.core.io.support.ResourcePatternResolver resources(String s) { return new org.springframework.core.io.support.PathMatchingResourcePatternResolver(); }
    static JavaMailSender mailer(String s) throws Exception { return Clients.mail(); }
    static SimpleMailMessage mail(String s) { SimpleMailMessage mail = new SimpleMailMessage(); mail.setFrom("a@localhost"); mail.setTo("b@localhost"); mail.setText(s); return mail; }
    static Key key(String s) { return Key.get(String.class, Names.named(s)); }
    static java.lang.reflect.Type[] typeArguments(String s) { return new java.lang.reflect.Type[0]; }

    @Runs("ApplicationEventPublisher publishEvent") static Object published(String s) { GenericApplicationContext all = new GenericApplicationContext(); all.addApplicationListener(new ApplicationListener<PayloadApplicationEvent>() { public void onApplicationEvent(PayloadApplicationEvent event) { System.out.println(event.getPayload()); } }); all.refresh(); all.publishEvent(new Note(s)); return ""; }
    @Runs("Guice createInjector bind toInstance getInstance") static Object bound(String s) { Injector all = Guice.createInjector(new AbstractModule() { protected void configure() { bind(Note.class).toInstance(new Note(s)); } }); return all.getInstance(Note.class); }
    @Runs("Guice install binder annotatedWith toProvider in getProvider") static Object provided(String s) { Injector all = Guice.createInjector(new AbstractModule() { protected void configure() { install(new AbstractModule() {}); binder().bind(String.class).annotatedWith(Names.named("a")).toProvider((Provider<String>) () -> s).in(Scopes.SINGLETON); } }); return all.getProvider(Key.get(String.class, Names.named("a"))).get(); }
    @Runs("Guice expose to toConstructor asEagerSingleton injectMembers") static Object constructed(String s) throws Exception { java.lang.reflect.Constructor<Note> maker = Note.class.getConstructor(String.class); Injector all = Guice.createInjector(new PrivateModule() { protected void configure() { bind(String.class).toInstance(s); bind(Note.class).toConstructor(maker).asEagerSingleton(); bind(Comparable.class).to(Note.class); expose(Comparable.class); } }); all.injectMembers(new Note()); return all.getInstance(Comparable.class); }
    @Runs("Guice newSetBinder newMapBinder addBinding") static Object gathered(String s) { Injector all = Guice.createInjector(new AbstractModule() { protected void configure() { Multibinder.newSetBinder(binder(), String.class).addBinding().toInstance("a"); MapBinder.newMapBinder(binder(), String.class, String.class).addBinding(s).toInstance("b"); } }); return all.getInstance(new Key<Map<String, String>>() {}); }
    @Runs("Guice bindListener register bindInterceptor") static Object heard(String s) { Guice.createInjector(binder -> { binder.bindInterceptor(com.google.inject.matcher.Matchers.only(Void.class), com.google.inject.matcher.Matchers.any(), call -> call.proceed()); binder.bindListener(com.google.inject.matcher.Matchers.only(TypeLiteral.get(Note.class)), new com.google.inject.spi.TypeListener() { public <I> void hear(TypeLiteral<I> type, com.google.inject.spi.TypeEncounter<I> meeting) { meeting.register(new MembersInjector<I>() { public void injectMembers(I made) { System.out.println(made); } }); } }); }).injectMembers(new Note(s)); return ""; }
    @Runs("MethodInvocation getArguments getMethod getStaticPart proceed") static Object intercepted(String s) { org.springframework.aop.framework.ProxyFactory maker = new org.springframework.aop.framework.ProxyFactory(new Note()); maker.addAdvice(new MethodInterceptor() { public Object invoke(org.aopalliance.intercept.MethodInvocation call) throws Throwable { call.getMethod(); call.getStaticPart(); System.out.println(call.getArguments()[0]); return call.proceed(); } }); Comparable<Note> advised = (Comparable<Note>) maker.getProxy(); advised.compareTo(new Note(s)); return ""; }
    @Runs("JoinPoint getSignature getSourceLocation getKind toShortString toLongString") static Object described(String s) throws Exception { org.aspectj.lang.JoinPoint point = Handles.joinPoint(s); return "" + point.getSignature() + point.getSourceLocation().getWithinType() + point.getKind() + point.toShortString() + point.toLongString(); }
    @Runs("JoinPoint getArgs") static Object advised(String s) throws Exception { org.aspectj.lang.JoinPoint point = Handles.joinPoint(s); return point.getArgs()[0]; }
    @Runs("ConfigurableEnvironment getPropertySources") static Object sourced(String s) { ConfigurableEnvironment all = new StandardEnvironment(); all.getPropertySources().addFirst(new MapPropertySource("a", Map.of("b", s))); return all.getProperty("b"); }
    @Runs("ConfigurableApplicationContext addApplicationListener") static Object listened(String s) { ConfigurableApplicationContext all = new GenericApplicationContext(); all.addApplicationListener(event -> { if (event instanceof PayloadApplicationEvent) System.out.println(((PayloadApplicationEvent) event).getPayload()); }); all.refresh(); all.publishEvent(s); return "a"; }
    @Runs("CacheManager getCache; springframework.cache.Cache put putIfAbsent get") static Object cached(String s) { org.springframework.cache.CacheManager all = new org.springframework.cache.concurrent.ConcurrentMapCacheManager(); org.springframework.cache.Cache one = all.getCache("a"), other = all.getCache("a"); one.put("b", s); one.putIfAbsent("b", "c"); return other.get("b").get(); }
    @Runs("springframework.cache.Cache getNativeCache evict clear") static Object cacheKeys(String s) { org.springframework.cache.Cache all = new org.springframework.cache.concurrent.ConcurrentMapCache("a"); all.clear(); all.put(s, "b"); all.evict("c"); return all.getNativeCache(); }
}
