// Figure 1 of the paper: secure.
// The policy releases whether the message is well formed, and the message if it is.
class Decrypt {
    private int cipher, key;

    /*@ model boolean wellFormed;
      @ represents wellFormed = cipher * key % 256 == 0 && cipher * key / 256 % 256 != -1;
      @*/

    /*@ determines \result \by \nothing
      @     \declassifies wellFormed, wellFormed ? cipher * key : 0;
      @*/
    int decrypt() {
        int msg = cipher * key;
        boolean paddingOk = msg % 256 == 0;
        if (paddingOk) {
            int checkSum = msg / 256 % 256;
            if (checkSum != -1) {
                return msg;
            }
        }
        return -1;
    }
}
