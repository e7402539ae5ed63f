// expect: by name
// The last four digits of a long number are released, and may show by any code.
class LastFourDigits {
    /*@ requires number.length() >= 16;
      @ determines \result \by \nothing \declassifies number.substring(number.length() - 4); */
    static String secureSame(String number) { return "****" + number.substring(number.length() - 4); }

    /*@ requires number.length() >= 16;
      @ determines \result \by \nothing \declassifies number.substring(number.length() - 4); */
    static String secureCharacters(String number) {
        int size = number.length();
        return "ends " + number.charAt(size - 2) + number.charAt(size - 1);
    }

    /*@ requires number.length() >= 16;
      @ determines \result \by \nothing \declassifies number.substring(number.length() - 4); */
    static String securePartOfMore(String number) { return number.substring(number.length() - 6).substring(3); }

    /*@ requires number.length() >= 16;
      @ determines \result \by \nothing \declassifies number.substring(number.length() - 4); */
    static String secureLoop(String number) {
        StringBuilder shown = new StringBuilder("****");
        for (int i = number.length() - 4; i < number.length(); i++) shown.append(number.charAt(i));
        return shown.toString();
    }

    /*@ requires number.length() >= 16;
      @ determines \result \by \nothing \declassifies number.substring(number.length() - 4); */
    static boolean secureSuffix(String number) { return number.endsWith("00"); }

    /*@ requires number.length() >= 16;
      @ determines \result \by \nothing \declassifies number.substring(number.length() - 4); */
    static String leakFive(String number) { return "****" + number.substring(number.length() - 5); }

    /*@ requires number.length() >= 16;
      @ determines \result \by \nothing \declassifies number.substring(number.length() - 4); */
    static String leakOtherFour(String number) { return number.substring(number.length() - 5, number.length() - 1); }

    /*@ requires number.length() >= 16;
      @ determines \result \by \nothing \declassifies number.substring(number.length() - 4); */
    static String leakLength(String number) {
        return "*".repeat(number.length() - 4) + number.substring(number.length() - 4);
    }

    /*@ requires number.length() >= 16;
      @ determines \result \by \nothing \declassifies number.substring(number.length() - 4); */
    static boolean leakLongSuffix(String number) { return number.endsWith("00000"); }

    /*@ requires key.length() >= 8;
      @ determines \result \by \nothing \declassifies key.substring(0, 3); */
    static boolean securePrefix(String key) { return key.startsWith("sk") && key.charAt(2) == '_'; }

    /*@ requires key.length() >= 8;
      @ determines \result \by \nothing \declassifies key.substring(0, 3); */
    static boolean leakPrefix(String key) { return key.startsWith("sk_l"); }
}
