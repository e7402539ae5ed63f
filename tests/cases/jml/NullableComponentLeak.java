// expect: leak
// A compact constructor's parameter has the annotations of its component.
record NullableComponentLeak(@Nullable String text, boolean isMissing) {
    //@ determines this.isMissing \by isMissing;
    NullableComponentLeak { isMissing = text == null; }
}

@interface Nullable {}
