// expect: secure
// options: --policy ../support/pin-to-result.xml
// The secret is overwritten in the array.
import java.nio.*;

class App {
    static ByteBuffer run(int pin) {
        return ByteBuffer.allocate(1).put((byte) pin).clear().put((byte) 7);
    }
}
