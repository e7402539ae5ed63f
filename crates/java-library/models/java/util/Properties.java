package java.util;

import hushflow.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;

public class Properties extends Hashtable<Object, Object> {
    private final ConcurrentHashMap<Object, Object> map;
    protected Properties defaults;

    public Properties() { this(8); }
    public Properties(int capacity) { map = new ConcurrentHashMap<>(capacity); }

    public Properties(Properties defaults) {
        this();
        this.defaults = defaults;
    }

    Keyed<Object, Object> $table() { return Support.held(this, map); }

    public Object setProperty(String key, String value) { return put(key, value); }
    public boolean containsValue(Object value) { return super.contains(value); }
    public void forEach(BiConsumer<? super Object, ? super Object> action) { $table().forEach(action); }
    public void putAll(Map<?, ?> others) { $table().putAll(others); }

    public String getProperty(String key) {
        if ($table().get(key) instanceof String value) return value;
        for (Properties more = defaults; more != null; more = more.defaults) {
            Run.skipsOverride(more, "getProperty");
            if (more.$table().get(key) instanceof String value) return value;
        }
        return null;
    }

    public String getProperty(String key, String otherwise) {
        String value = getProperty(key);
        return value == null ? otherwise : value;
    }

    public Set<String> stringPropertyNames() {
        if (defaults != null) return namesWithDefaults();
        Map<String, String> texts = new HashMap<>();
        for (Map.Entry<Object, Object> entry : entrySet()) {
            if (entry.getKey() instanceof String key && entry.getValue() instanceof String value) texts.put(key, value);
        }
        return Collections.unmodifiableSet(texts.keySet());
    }

    private native Set<String> namesWithDefaults();
}
