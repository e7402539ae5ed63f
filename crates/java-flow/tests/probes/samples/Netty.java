package samples;

import fixtures.*;
import io.netty.bootstrap.*;
import io.netty.buffer.*;
import io.netty.channel.*;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.group.*;
import io.netty.channel.local.*;
import io.netty.handler.ssl.*;
import io.netty.util.*;
import io.netty.util.concurrent.GenericFutureListener;
import io.netty.util.concurrent.ImmediateEventExecutor;

/** Netty, on channels that stay in this process. */
class Netty {
    static ByteBuf nettyBuffer(String s) { return Unpooled.wrappedBuffer((s + "0123456789abcdefghijklmn").getBytes()).writerIndex(12); }
    @For("addComponent") static CompositeByteBuf composite(String s) { return Unpooled.compositeBuffer(); }
    static Channel channel(String s) { return new EmbeddedChannel(); }
    static ChannelPipeline pipeline(String s) { ChannelPipeline all = new EmbeddedChannel().pipeline(); all.addLast("12", new ChannelDuplexHandler()); all.addLast("3457", new ChannelDuplexHandler()); return all; }
    static ChannelHandlerContext handlerContext(String s) { return new EmbeddedChannel(new ChannelDuplexHandler()).pipeline().firstContext(); }
    static ChannelHandler handler(String s) { return new ChannelDuplexHandler(); }
    static ChannelGroup group(String s) { return new DefaultChannelGroup(s, ImmediateEventExecutor.INSTANCE); }
    static ChannelFuture written(String s) { Channel channel = new EmbeddedChannel(); return channel.writeAndFlush(s); }
    static ChannelFuture failed(String s) { Channel channel = new EmbeddedChannel(); return channel.newFailedFuture(new IllegalStateException(s)); }
    static GenericFutureListener listener(String s) { return done -> {}; }
    static AttributeKey attributeKey(String s) { return AttributeKey.valueOf(s); }
    static Attribute attribute(String s) { Channel channel = new EmbeddedChannel(); Attribute one = channel.attr(AttributeKey.valueOf("a")); one.set(s); return one; }
    static ChannelOption option(String s) { return ChannelOption.valueOf(s); }
    @For("ServerBootstrap.(option|childOption|handler|childHandler|validate|clone|config)") static ServerBootstrap server(String s) { return new ServerBootstrap().group(Clients.eventLoops()).channel(LocalServerChannel.class).childHandler(new ChannelDuplexHandler()); }
    static SslContextBuilder tls(String s) { return SslContextBuilder.forClient().sslProvider(SslProvider.JDK).protocols(s); }
    @For("SslContext") static java.io.File pem(String s) throws Exception { return new java.io.File(Credentials.pem(s)); }
    @For("SslContextBuilder.(keyManager|forServer)") static String noPassword(String s) { return null; }
    static Channel used(String s) { Channel channel = new EmbeddedChannel(); Attribute one = channel.attr(AttributeKey.valueOf("12")); one.set(s); channel.write(s); return channel; }

    static Object see(ByteBuf it) { return ByteBufUtil.hexDump(it); }
    static Object see(Attribute it) { return it.get(); }
    static Object see(Channel it) { return it.attr(AttributeKey.valueOf("12")).get(); }

    @Runs("Bootstrap group channel bind connect") static Object local(String s) throws Exception { LocalAddress place = new LocalAddress(s); Channel server = new ServerBootstrap().group(Clients.eventLoops()).channel(LocalServerChannel.class).childHandler(new ChannelDuplexHandler()).bind(place).sync().channel(); Bootstrap maker = new Bootstrap().group(Clients.eventLoops()).channel(LocalChannel.class).handler(new ChannelDuplexHandler()); Channel client = maker.connect(place).sync().channel(); Object seen = client.remoteAddress(); client.close().sync(); server.close().sync(); return seen; }
    @Runs("ChannelPipeline add* write*") static Object outbound(String s) { Channel channel = new EmbeddedChannel(); channel.pipeline().addLast(new ChannelDuplexHandler() { public void write(ChannelHandlerContext at, Object message, ChannelPromise done) { System.out.println(message); } }); channel.write(s); return ""; }
}
