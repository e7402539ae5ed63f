import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.util.AttributeKey;

// What is written to a channel has left, but a buffer and an attribute keep it.
public class NettyChannels {
    private static final AttributeKey<String> LOGIN = AttributeKey.valueOf("login");

    static void send(Channel channel, byte[] greeting, byte[] password) {
        channel.writeAndFlush(Unpooled.copiedBuffer(password));
        System.out.println(channel.remoteAddress()); // secure
        System.out.println(ByteBufUtil.hexDump(Unpooled.copiedBuffer(greeting))); // secure
        System.out.println(ByteBufUtil.hexDump(Unpooled.copiedBuffer(password))); // leak
    }

    static void remember(Channel channel, String password) {
        channel.attr(LOGIN).set(password);
    }

    static void show(Channel channel) {
        System.out.println(channel.attr(LOGIN).get()); // leak
    }
}
