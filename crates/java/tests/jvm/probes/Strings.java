import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.regex.*;

class Strings extends Probe {
    static String[] samples() {
        return new String[] {"", " ", "a", "Ab", " ab c\t", "abcabc", "Straße", "Жук€", "a,b,,c,,", ",a"};
    }

    /** Shows the text, and whether the result is the receiver or the empty literal. */
    static void derived(String from, Step step) {
        seeOutcome(() -> {
            Object result = step.run();
            return result + "|" + (result == from) + (result == "");
        });
    }

    static void identities() {
        for (String sample : samples()) {
            String s = new String(sample.replace("€", ""));
            derived(s, () -> s.trim());
            derived(s, () -> s.strip());
            derived(s, () -> s.stripLeading());
            derived(s, () -> s.stripTrailing());
            derived(s, () -> s.toLowerCase());
            derived(s, () -> s.toUpperCase(Locale.ROOT));
            derived(s, () -> s.substring(0));
            derived(s, () -> s.substring(1));
            derived(s, () -> s.substring(1, 1));
            derived(s, () -> s.concat(""));
            derived(s, () -> "".concat(s));
            derived(s, () -> s + "");
            derived(s, () -> s.repeat(0));
            derived(s, () -> s.repeat(1));
            derived(s, () -> s.repeat(2));
            derived(s, () -> s.replace('a', 'a'));
            derived(s, () -> s.replace('a', 'x'));
            derived(s, () -> s.replace("a", ""));
            derived(s, () -> s.replace("ab", "ab"));
            derived(s, () -> s.replace("", "-"));
            derived(s, () -> s.replace("", ""));
            derived(s, () -> s.replaceAll("a", ""));
            derived(s, () -> s.split(",")[0]);
            derived(s, () -> s.split(" +", -1)[0]);
            derived(s, () -> String.valueOf(s));
            derived(s, () -> String.join("", s));
            derived(s, () -> String.format("%s", s));
            derived(s, () -> new StringBuilder(s).toString());
            derived(s, () -> new StringBuffer(s).toString());
            derived(s, () -> new StringBuilder(s).substring(0));
            derived(s, () -> new String(s.toCharArray()));
            derived(s, () -> new StringJoiner("").add(s).toString());
        }
    }

    static void interning() {
        String made = "quite " + "unusual".substring(2);
        String again = new String(made);
        see(made.intern() == made);
        see(again.intern() == made);
        see(again.intern() == again);
        see("a literal" == new String("a literal").intern());
        see(String.valueOf(true) == "true");
        see(String.valueOf(7) == "7");
        see(String.valueOf('a') == "a");
        see(String.valueOf(0.0) == "0.0");
    }

    static void searches() {
        for (String s : samples()) {
            see(s.length() + " " + s.isEmpty() + s.isBlank() + s.hashCode());
            for (String t : new String[] {"", "a", "bc", "AB", null}) {
                seeOutcome(() -> s.indexOf(t) + " " + s.lastIndexOf(t) + s.contains(t) + s.startsWith(t) + s.endsWith(t)
                        + s.compareTo(t));
                see(s.equals(t));
            }
            for (int i : new int[] {-1, 0, 2, 6, 9}) {
                see(s.indexOf("c", i) + " " + s.indexOf("", i) + s.lastIndexOf("a", i) + s.lastIndexOf("", i));
                see(s.indexOf('b', i) + " " + s.lastIndexOf('b', i) + s.startsWith("", i) + s.startsWith("ca", i));
                seeOutcome(() -> s.charAt(i));
                seeOutcome(() -> s.substring(i, 3));
            }
        }
        see("Ab".equalsIgnoreCase("aB") + " " + "Ab".equalsIgnoreCase(null) + "Ab".compareToIgnoreCase("aD"));
        see("a😀".codePointAt(1) + " " + "a😀".indexOf(0x1f600) + "ab".contentEquals(new StringBuilder("ab")));
        see("abc".chars().sum() + String.join("-", List.of("a", "b")) + String.join("-", "a", null));
    }

    static void patterns() {
        String[] patterns = {",", "", "\\s+", "[a-c]", "a|bc", "b*", "(ab)+", "^a", "c$", "\\W", ".", "[^,]{2}",
                "a.*?c", "\\."};
        for (String s : samples()) {
            for (String pattern : patterns) {
                see(Arrays.toString(s.split(pattern)) + Arrays.toString(s.split(pattern, 2))
                        + s.split(pattern, -1).length);
                see(s.matches(pattern) + s.replaceAll(pattern, "_") + s.replaceFirst(pattern, "_"));
            }
        }
        Matcher matcher = Pattern.compile("\\d*").matcher("a12b3");
        seeOutcome(() -> matcher.group());
        while (matcher.find()) see(matcher.start() + ":" + matcher.end() + matcher.group());
        see(matcher.matches() + " " + Pattern.matches("\\w+", "a_1"));
    }

    static void formats() {
        for (String format : new String[] {"%d", "%5d|", "%-5d|", "%05d", "%,d", "%x", "%08X", "%s%%%n", "%b",
                "%s %s"}) {
            for (Object argument : new Object[] {0, -42, 1234567L, (byte) -1, null}) seeOutcome(() -> String.format(format,
                    argument));
        }
        for (String format : new String[] {"%f", "%.2f", "%.0f", "%8.1f", "%,.3f", "%07.2f"}) {
            for (Object argument : new Object[] {0.0, 2.5, -1.005, 12345.678, 0.25f, Double.NaN,
                    null}) seeOutcome(() -> String.format(format, argument));
        }
        see("%c%3s".formatted('x', "y") + String.format(Locale.US, "%.1f", 0.25));
    }

    static void builders() {
        Random random = new Random(1);
        StringBuilder builder = new StringBuilder();
        StringBuffer buffer = new StringBuffer("x");
        for (int round = 0; round < 120; round++) {
            int i = random.nextInt(8) - 1;
            int j = random.nextInt(10) - 1;
            switch (random.nextInt(10)) {
                case 0 -> seeOutcome(() -> builder.append(i).append('c').append(true).append((Object) null).length());
                case 1 -> seeOutcome(() -> builder.insert(i, "in").insert(0, 2.5));
                case 2 -> seeOutcome(() -> builder.delete(i, j));
                case 3 -> seeOutcome(() -> builder.deleteCharAt(i).reverse());
                case 4 -> seeOutcome(() -> builder.replace(i, j, "r"));
                case 5 -> run(() -> builder.setLength(i));
                case 6 -> run(() -> builder.setCharAt(i, builder.charAt(j)));
                case 7 -> seeOutcome(() -> builder.substring(i, j) + builder.indexOf("c"));
                case 8 -> seeOutcome(() -> builder.append("abcde", i, j).append(new char[] {'p', 'q'}, i, 1));
                default -> seeOutcome(() -> buffer.append(builder).insert(i, 7L).delete(9, 999));
            }
            see(builder);
        }
    }

    static void tokens() {
        for (String s : samples()) {
            for (boolean keeps : new boolean[] {false, true}) {
                StringTokenizer tokens = new StringTokenizer(s, ", ", keeps);
                see(tokens.countTokens());
                while (tokens.hasMoreTokens()) see(tokens.nextToken());
                seeOutcome(() -> tokens.nextToken());
            }
        }
        see(new StringJoiner(",", "[", "]") + " " + new StringJoiner(",").setEmptyValue("none")
                + new StringJoiner(",").add("a").add(null));
    }

    static void codecs() throws Exception {
        for (String s : samples()) {
            byte[] bytes = s.getBytes(StandardCharsets.UTF_8);
            see(Arrays.toString(bytes) + new String(bytes, "utf-8") + Arrays.toString(s.getBytes("ISO-8859-1")));
            see(Base64.getEncoder().encodeToString(bytes)
                    + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes));
            see(java.net.URLDecoder.decode(java.net.URLEncoder.encode(s, "UTF-8") + "%41+", "UTF-8")
                    + java.net.URLEncoder.encode(s, "UTF-8"));
        }
        for (String text : new String[] {"", "QQ", "QQ=", "QQ==", "QR==", "Q", "QUI=", "QUI=QQ", "-_-_", "+/+/", "=",
                "QUJD="}) {
            seeOutcome(() -> Arrays.toString(Base64.getDecoder().decode(text)));
            seeOutcome(() -> Arrays.toString(Base64.getUrlDecoder().decode(text)));
        }
        seeOutcome(() -> java.net.URLDecoder.decode("%4", "UTF-8"));
        seeOutcome(() -> java.net.URLDecoder.decode("%zz", "UTF-8"));
        for (String algorithm : new String[] {"MD5", "sha-1", "SHA-224", "SHA-256", "SHA-384", "SHA-512"}) {
            java.security.MessageDigest digest = java.security.MessageDigest.getInstance(algorithm);
            digest.update((byte) 200);
            see(Arrays.toString(digest.digest("abc".getBytes())) + digest.digest()[0] + digest.getAlgorithm());
        }
    }
}
