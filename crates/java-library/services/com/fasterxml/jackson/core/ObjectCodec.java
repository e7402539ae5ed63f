package com.fasterxml.jackson.core;

public abstract class ObjectCodec extends TreeCodec implements Versioned {}
