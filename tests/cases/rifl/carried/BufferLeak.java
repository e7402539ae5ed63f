// expect: leak
// options: --policy ../support/pin-to-result.xml
// A buffer shows its array, which its text does not.
import java.nio.*;

class App {
    static ByteBuffer run(int pin) {
        return ByteBuffer.allocate(1).put((byte) pin);
    }
}
