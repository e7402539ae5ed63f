package com.google.gson;

import hushflow.*;

/** One that a {@code GsonBuilder} has made may not be plain. */
public final class Gson implements Settled {
    private boolean isPlain;

    public Gson() { isPlain = true; }

    public String toJson(Object value) {
        // One that the run did not make is unlikely to be plain if the sources build any.
        if (Beans.mention("GsonBuilder") && !Values.isNew(this)) Support.noWitness();
        return Text.fresh(isPlain ? Json.value("", value, 0, true) : written(this, value));
    }

    public native String toString();

    private static native String written(Gson mapper, Object value);
}
