import lombok.*;

@CustomLog
class Configured {
    static String make(String name, Object none) { return name + none; }

    @Data static class Base { final int mSize; boolean fOn; int xY; @NonNull String mName; int getSize() { return 0; } }
    @Data @Builder static class Plain { @NonNull String mText; }
    @ToString @EqualsAndHashCode static class Heir extends Base { int age; Heir() { super(1, "n"); } }

    static String settings() { return LOG + new Base(2, "m").setxY(3).setfOn(true) + new Heir() + new Heir().hashCode() + Plain.builder().text("t"); }
    static String exception() { return Bodies.thrown(() -> new Base(1, null)) + Bodies.thrown(() -> Plain.builder().text(null)); }
}
