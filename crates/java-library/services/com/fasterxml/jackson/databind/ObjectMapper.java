package com.fasterxml.jackson.databind;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.ObjectCodec;
import hushflow.*;

/** Each method that sets a mapper up has no model, so nobody knows after it whether the mapper is plain. */
public class ObjectMapper extends ObjectCodec implements java.io.Serializable, Settled {
    private boolean isPlain;

    public ObjectMapper() { isPlain = getClass() == ObjectMapper.class; }

    public String writeValueAsString(Object value) throws JsonProcessingException {
        // One that the run did not make is unlikely to be plain if the sources set any up to write less.
        boolean isDoubtful = Beans.mention("MixIn mixIn registerModule addModule Visibility FilterProvider Introspector"
                + " MapperFeature configOverride");
        if (isDoubtful && !Values.isNew(this)) Support.noWitness();
        return Text.fresh(isPlain ? Json.value("", value, 0, false) : written(this, value));
    }

    private static native String written(ObjectMapper mapper, Object value);
}
