package samples;

import com.codahale.metrics.*;
import com.codahale.metrics.health.*;
import com.fasterxml.jackson.databind.*;
import com.google.common.base.Joiner;
import com.google.common.base.MoreObjects;
import com.google.common.base.Splitter;
import com.google.common.collect.*;
import com.google.common.io.BaseEncoding;
import com.google.gson.Gson;
import fixtures.*;
import org.apache.commons.lang3.builder.*;
import org.apache.commons.lang3.tuple.Pair;

/** Guava, Apache Commons, JSON mappers and metrics. */
class Utilities {
    static Joiner guavaJoiner(String s) { return Joiner.on(s); }
    static MoreObjects.ToStringHelper helper(String s) { return MoreObjects.toStringHelper(s); }
    static ImmutableList immutableList(String s) { return ImmutableList.of(s, "12"); }
    static ImmutableMap immutableMap(String s) { return ImmutableMap.of("12", s); }
    static Pair pair(String s) { return Pair.of("12", s); }
    static ToStringBuilder toStringBuilder(String s) { return new ToStringBuilder("", ToStringStyle.SIMPLE_STYLE).append(s); }
    static ObjectMapper jackson(String s) { return new ObjectMapper(); }
    static Gson gson(String s) { return new Gson(); }
    static Splitter splitter(String s) { return Splitter.on(s); }
    static BaseEncoding encoding(String s) { return BaseEncoding.base32(); }
    static ToStringStyle style(String s) { return ToStringStyle.SIMPLE_STYLE; }
    static SerializationFeature feature(String s) { return SerializationFeature.INDENT_OUTPUT; }
    static JsonNode tree(String s) { return new com.fasterxml.jackson.databind.node.TextNode(s); }
    static ObjectReader jsonReader(String s) { return new ObjectMapper().reader(); }
    static com.fasterxml.jackson.databind.Module module(String s) { return new com.fasterxml.jackson.databind.module.SimpleModule(s); }
    @For("updateValue|Updating|ToUpdate") static Note updated(String s) { return new Note(s); }
    static MetricRegistry metrics(String s) { MetricRegistry all = new MetricRegistry(); all.counter(s + "a").inc(); return all; }
    static Counter counter(String s) { Counter count = new Counter(); count.inc(s.length()); return count; }
    static Meter meter(String s) { return new Meter(); }
    static Histogram histogram(String s) { return new Histogram(new UniformReservoir()); }
    static ObjectWriter jsonWriter(String s) { return new ObjectMapper().writer().withRootName(s); }

    static Object see(Joiner it) { return it.join("a", "b"); }
    static Object see(Splitter it) { return it.splitToList("a12b"); }
    static Object see(MetricRegistry it) { return it.getNames(); }
    static Object seeCount(MetricRegistry it) { return it.counter("12").getCount(); }

    @Runs("TypeToken new() getType") static Object token(String s) { return new Gson().fromJson("['" + s + "']", new com.google.gson.reflect.TypeToken<java.util.List<String>>() {}.getType()); }
    @Runs("HealthCheckRegistry unregister") static Object checked(String s) { HealthCheckRegistry all = new HealthCheckRegistry(); all.register("12", new HealthCheck() { protected Result check() { return Result.healthy(); } }); all.unregister(s); all.shutdown(); return all.getNames(); }
    @Runs("Std addValue") static Object injected(String s) throws Exception { com.fasterxml.jackson.databind.InjectableValues.Std all = new com.fasterxml.jackson.databind.InjectableValues.Std(); all.addValue("a", s); return all.findInjectableValue("a", null, null, null); }
    @Runs("SimpleModule addSerializer(_,_) addKeySerializer") static Object serialised(String s) throws Exception { com.fasterxml.jackson.databind.module.SimpleModule module = new com.fasterxml.jackson.databind.module.SimpleModule(); module.addSerializer(Note.class, com.fasterxml.jackson.databind.ser.std.ToStringSerializer.instance); module.addKeySerializer(Note.class, com.fasterxml.jackson.databind.ser.std.ToStringSerializer.instance); com.fasterxml.jackson.databind.ObjectMapper mapper = new com.fasterxml.jackson.databind.ObjectMapper(); mapper.registerModule(module); return mapper.writeValueAsString(new Note(s)); }
    @Runs("Jackson2ObjectMapperBuilder serializerByType") static Object built(String s) throws Exception { com.fasterxml.jackson.databind.ObjectMapper mapper = org.springframework.http.converter.json.Jackson2ObjectMapperBuilder.json().serializerByType(Note.class, com.fasterxml.jackson.databind.ser.std.ToStringSerializer.instance).build(); return mapper.writeValueAsString(new Note(s)); }
    @Runs("GsonBuilder registerTypeAdapter registerTypeHierarchyAdapter") static Object adapted(String s) { com.google.gson.JsonSerializer<Note> writer = (it, type, context) -> new com.google.gson.JsonPrimitive(s); com.google.gson.Gson gson = new com.google.gson.GsonBuilder().registerTypeAdapter(Note.class, writer).registerTypeHierarchyAdapter(Note.class, writer).create(); return gson.toJson(new Note()); }
}
