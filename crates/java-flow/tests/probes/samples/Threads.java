package samples;

import fixtures.*;
import java.lang.ref.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** Threads, executors, futures, locks and atomics. No call on them has to wait. */
class Threads {
    static java.lang.management.ThreadMXBean threadBean(String s) { return java.lang.management.ManagementFactory.getThreadMXBean(); }
    static com.google.common.util.concurrent.ThreadFactoryBuilder factoryBuilder(String s) { return new com.google.common.util.concurrent.ThreadFactoryBuilder(); }
    static AtomicReference reference(String s) { return new AtomicReference<>(s); }
    static AtomicInteger counter(String s) { return new AtomicInteger(s.length()); }
    static ThreadLocal local(String s) { return ThreadLocal.withInitial(() -> s); }
    static CompletableFuture done(String s) { return CompletableFuture.completedFuture(s); }
    static CompletableFuture failed(String s) { return CompletableFuture.failedFuture(new Error(s)); }
    static AtomicLong longCounter(String s) { return new AtomicLong(s.length()); }
    static LongAdder total(String s) { LongAdder sum = new LongAdder(); sum.add(s.length()); return sum; }
    static WeakReference weak(String s) { return new WeakReference<>(s); }
    static ReferenceQueue references(String s) { ReferenceQueue all = new ReferenceQueue(); new WeakReference(s, all).enqueue(); return all; }
    static CompletableFuture[] futures(String s) { return new CompletableFuture[] {CompletableFuture.completedFuture(s)}; }
    @For("CompletableFuture.(complete|obtrude|getNow)") static CompletableFuture pending(String s) { return new CompletableFuture(); }
    static FutureTask futureTask(String s) { FutureTask task = new FutureTask(() -> s); task.run(); return task; }
    static Executor direct(String s) { return task -> task.run(); }
    static ThreadPoolExecutor pool(String s) { return new ThreadPoolExecutor(1, s.length() + 2, s.length(), TimeUnit.SECONDS, new LinkedBlockingQueue<>()); }
    static ScheduledThreadPoolExecutor scheduler(String s) { return new ScheduledThreadPoolExecutor(s.length()); }
    static ExecutorCompletionService completions(String s) { ExecutorCompletionService all = new ExecutorCompletionService(task -> task.run()); all.submit(() -> s); return all; }
    static ThreadFactory factory(String s) { return Executors.defaultThreadFactory(); }
    static RejectedExecutionHandler rejections(String s) { return new ThreadPoolExecutor.AbortPolicy(); }
    static Timer timer(String s) { return new Timer(s); }
    static TimerTask timerTask(String s) { return new TimerTask() { public void run() {} }; }
    static Thread thread(String s) { return new Thread(() -> {}, s); }
    static Thread.UncaughtExceptionHandler uncaught(String s) { return (thread, thrown) -> {}; }
    static ReentrantLock lock(String s) { return new ReentrantLock(s.startsWith("1")); }
    static ReentrantReadWriteLock readWriteLock(String s) { return new ReentrantReadWriteLock(); }
    static StampedLock stampedLock(String s) { return new StampedLock(); }
    static CountDownLatch latch(String s) { return new CountDownLatch(s.length()); }
    static Semaphore semaphore(String s) { return new Semaphore(s.length() + 20); }
    static Runtime runtime(String s) { return Runtime.getRuntime(); }

    static Object see(CompletableFuture it) throws Exception { return it.get(20, TimeUnit.MILLISECONDS); }
    static Object seeRun(FutureTask it) throws Exception { it.run(); return it.get(); }
    static Object see(Future it) throws Exception { return it.isDone() ? it.get() : null; }
    static Object see(ThreadLocal it) { return it.get(); }
    static Object see(Reference it) { return it.get(); }
    static Object see(Callable it) throws Exception { return it.call(); }

    @Runs("Object wait notify notifyAll") static Object monitor(String s) throws Exception { Note n = new Note(s); synchronized (n) { n.notify(); n.notifyAll(); n.wait(1); } return n; }
    @Runs("Thread start setUncaughtExceptionHandler") static Object dying(String s) throws Exception { Thread t = new Thread(() -> { throw new IllegalStateException(s); }); t.setUncaughtExceptionHandler((thread, thrown) -> System.out.println(thrown.getMessage())); t.start(); t.join(); return ""; }
    @Runs("Thread currentThread") static Object threadName(String s) throws Exception { Thread t = new Thread(() -> System.out.println(Thread.currentThread().getName()), s); t.start(); t.join(); return ""; }
    @Runs("Runtime addShutdownHook removeShutdownHook") static Object hook(String s) { Thread t = new Thread(s); Runtime.getRuntime().addShutdownHook(t); return Runtime.getRuntime().removeShutdownHook(t); }
    @Runs("TimerTask new") static Object timed(String s) throws Exception { Timer timer = new Timer(); CompletableFuture<String> got = new CompletableFuture<>(); timer.schedule(new TimerTask() { public void run() { got.complete(s); } }, 0); String text = got.get(); timer.cancel(); return text; }
    @Runs("Future getDelay") static Object delay(String s) { ScheduledExecutorService pool = Executors.newScheduledThreadPool(1); long days = pool.schedule(() -> s, 9, TimeUnit.DAYS).getDelay(TimeUnit.DAYS); pool.shutdownNow(); return days; }
    @Runs("Executor shutdownNow") static Object leftOver(String s) throws Exception { ExecutorService pool = Executors.newSingleThreadExecutor(); pool.submit(() -> new CountDownLatch(1).await(9, TimeUnit.SECONDS)); pool.execute(() -> System.out.println(s)); pool.shutdownNow().forEach(task -> task.run()); return ""; }
}
