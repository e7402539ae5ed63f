package samples;

import fixtures.*;
import java.io.*;
import java.security.*;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.*;
import java.security.spec.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;
import javax.net.ssl.*;
import javax.security.auth.Subject;
import javax.security.auth.callback.*;
import javax.security.auth.login.*;
import javax.security.auth.x500.X500Principal;
import javax.security.sasl.*;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Digests, ciphers, keys, TLS and logins. */
class Crypto {
    static MessageDigest digest(String s) throws Exception { return MessageDigest.getInstance("MD5"); }
    static SecretKeySpec key(String s) throws Exception { return new SecretKeySpec(s.getBytes(), "HmacMD5"); }
    static X500Principal principal(String s) { return new X500Principal("CN=" + s.length()); }
    static NameCallback nameCallback(String s) { return new NameCallback("12", s); }
    static PasswordCallback passwordCallback(String s) { return new PasswordCallback(s, false); }
    static PBEKeySpec keySpec(String s) { return new PBEKeySpec(s.toCharArray()); }
    static Mac mac(String s) throws Exception { Mac mac = Mac.getInstance("HmacMD5"); mac.init(new SecretKeySpec(s.getBytes(), "HmacMD5")); return mac; }
    static Cipher cipher(String s) throws Exception { Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding"); cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(Arrays.copyOf(s.getBytes(), 16), "AES"), new IvParameterSpec(Arrays.copyOf(s.getBytes(), 16))); return cipher; }
    @For("Cipher.updateAAD") static Cipher sealing(String s) throws Exception { Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding"); cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(Arrays.copyOf(s.getBytes(), 16), "AES"), new GCMParameterSpec(128, new byte[12])); return cipher; }
    @For("Cipher.wrap") static Cipher wrapping(String s) throws Exception { Cipher cipher = Cipher.getInstance("AES"); cipher.init(Cipher.WRAP_MODE, new SecretKeySpec(Arrays.copyOf(s.getBytes(), 16), "AES")); return cipher; }
    @For("Cipher.init") static SecretKeySpec cipherKey(String s) { return new SecretKeySpec(Arrays.copyOf(s.getBytes(), 16), "AES"); }
    @For("Cipher.init") static int cipherMode(String s) { return Cipher.ENCRYPT_MODE; }
    static IvParameterSpec iv(String s) { return new IvParameterSpec(Arrays.copyOf(s.getBytes(), 16)); }
    static SecureRandom secureRandom(String s) throws Exception { SecureRandom random = SecureRandom.getInstance("SHA1PRNG"); random.setSeed(s.getBytes()); return random; }
    static RSAPrivateCrtKey rsaKey(String s) throws Exception { return (RSAPrivateCrtKey) Credentials.pair("RSA", s).getPrivate(); }
    static RSAPublicKey publicKey(String s) throws Exception { return (RSAPublicKey) Credentials.pair("RSA", s).getPublic(); }
    static ECPrivateKey ecKey(String s) throws Exception { return (ECPrivateKey) Credentials.pair("EC", s).getPrivate(); }
    static DSAPrivateKey dsaKey(String s) throws Exception { return (DSAPrivateKey) Credentials.pair("DSA", s).getPrivate(); }
    static EdECPrivateKey edKey(String s) throws Exception { return (EdECPrivateKey) Credentials.pair("Ed25519", s).getPrivate(); }
    static XECPrivateKey xKey(String s) throws Exception { return (XECPrivateKey) Credentials.pair("X25519", s).getPrivate(); }
    static Key anyKey(String s) { return new SecretKeySpec(s.getBytes(), "AES"); }
    static Signature signer(String s) throws Exception { Signature signer = Signature.getInstance("SHA256withRSA"); signer.initSign(Credentials.pair("RSA", s).getPrivate()); return signer; }
    static X509Certificate certificate(String s) throws Exception { return Credentials.certificate(s); }
    static X509Certificate[] chain(String s) throws Exception { return new X509Certificate[] {Credentials.certificate(s)}; }
    static KeyStore keyStore(String s) throws Exception { KeyStore store = KeyStore.getInstance("PKCS12"); store.load(null, null); store.setKeyEntry("12", new SecretKeySpec(Arrays.copyOf(s.getBytes(), 16), "AES"), "12abcd".toCharArray(), null); store.setCertificateEntry(s + "a", Credentials.certificate(s)); return store; }
    static KeyStore.SecretKeyEntry keyEntry(String s) { return new KeyStore.SecretKeyEntry(new SecretKeySpec(Arrays.copyOf(s.getBytes(), 16), "AES")); }
    static KeyStore.PasswordProtection protection(String s) { return new KeyStore.PasswordProtection((s + "abcd").toCharArray()); }
    @For("KeyStore.load") static ByteArrayInputStream stored(String s) throws Exception { KeyStore store = KeyStore.getInstance("PKCS12"); store.load(null, null); store.setCertificateEntry(s, Credentials.certificate(s)); ByteArrayOutputStream bytes = new ByteArrayOutputStream(); store.store(bytes, "12abcd".toCharArray()); return new ByteArrayInputStream(bytes.toByteArray()); }
    static KeyGenerator keyGenerator(String s) throws Exception { return KeyGenerator.getInstance("HmacMD5"); }
    @For("KeyPairGenerator.initialize") static KeyPairGenerator pairGenerator(String s) throws Exception { return KeyPairGenerator.getInstance("RSA"); }
    @For("Generator.init|GCMParameterSpec") static int bits(String s) { return Choice.of(s, 512, 1024); }
    static KeyFactory keyFactory(String s) throws Exception { return KeyFactory.getInstance("RSA"); }
    static SecretKeyFactory secretKeys(String s) throws Exception { return SecretKeyFactory.getInstance("PBEWithMD5AndDES"); }
    @For("KeyFactory") static PKCS8EncodedKeySpec encodedKey(String s) throws Exception { return new PKCS8EncodedKeySpec(Credentials.pair("RSA", s).getPrivate().getEncoded()); }
    @For("KeyFactory") static PrivateKey factoryKey(String s) throws Exception { return Credentials.pair("RSA", s).getPrivate(); }
    @For("getKeySpec") static Class specType(String s) { return PKCS8EncodedKeySpec.class; }
    @For("MessageDigest.getInstance") static String digestName(String s) { return Choice.of(s, "MD5", "SHA-1"); }
    @For("KeyStore.getInstance") static String storeType(String s) { return Choice.of(s, "JKS", "PKCS12"); }
    @For("KeyFactory.getInstance|KeyPairGenerator.getInstance") static String keyType(String s) { return Choice.of(s, "RSA", "EC"); }
    @For("SSLContext.getInstance") static String protocol(String s) { return Choice.of(s, "TLS", "TLSv1.2"); }
    static KeyManagerFactory keyManagers(String s) throws Exception { return KeyManagerFactory.getInstance("SunX509"); }
    static SSLContext tls(String s) throws Exception { return SSLContext.getDefault(); }
    static SSLEngine engine(String s) throws Exception { return SSLContext.getDefault().createSSLEngine(s, s.length()); }
    static SSLParameters tlsParameters(String s) { return new SSLParameters(new String[] {s}); }
    static Subject subject(String s) { return new Subject(); }
    static AuthorizeCallback authorize(String s) { return new AuthorizeCallback(s, s); }
    static CallbackHandler handler(String s) { return Credentials.handler("12", s); }
    static Configuration logins(String s) { return Credentials.configuration(); }
    static LoginContext loginContext(String s) throws Exception { LoginContext login = new LoginContext("a", null, Credentials.handler("12", s), Credentials.configuration()); login.login(); return login; }
    static SaslClient plainClient(String s) throws Exception { return Sasl.createSaslClient(new String[] {"PLAIN"}, null, "a", "localhost", null, Credentials.handler("12", s)); }
    static SaslServer saslServer(String s) throws Exception { return Sasl.createSaslServer("CRAM-MD5", "a", "localhost", null, Credentials.handler("12", s)); }
    @For("evaluateResponse") static byte[] noResponse(String s) { return new byte[0]; }
    static Argon2Parameters.Builder argonBuilder(String s) { return new Argon2Parameters.Builder().withMemoryAsKB(8).withSalt(s.getBytes()); }
    static Argon2Parameters argonParameters(String s) { return new Argon2Parameters.Builder().withMemoryAsKB(8).withSalt(s.getBytes()).build(); }
    static Argon2BytesGenerator argon(String s) { Argon2BytesGenerator hasher = new Argon2BytesGenerator(); hasher.init(new Argon2Parameters.Builder().withMemoryAsKB(8).withIterations(1).withSalt(s.getBytes()).build()); return hasher; }
    @Only("BCrypt.(generate|gensalt)") static int cost(String s) { return 4; }
    @For("BCrypt.generate") static byte[] salt(String s) { return Arrays.copyOf(s.getBytes(), 16); }
    @For("BCrypt.(hashpw|checkpw|checkPassword)") static String hash(String s) { return "$2a$04$" + (Choice.word(s) + ".".repeat(53)).substring(0, 53); }
    @For("LoginContext.login") static LoginContext freshLogin(String s) throws Exception { return new LoginContext("a", null, Credentials.handler("12", s), Credentials.configuration()); }
    @For("KeyStore.getInstance") static String provider(String s) { return "SUN"; }
    @For("OpenBSDBCrypt.generate") static String hashVersion(String s) { return Choice.of(s, "2a", "2y"); }
    static MessageDigest fedDigest(String s) throws Exception { MessageDigest digest = MessageDigest.getInstance("MD5"); digest.update(s.getBytes()); return digest; }
    @For("KeyManagerFactory.get") static KeyManagerFactory keptKeys(String s) throws Exception { KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509"); keys.init(null, s.toCharArray()); return keys; }

    static Object see(MessageDigest it) { return Arrays.toString(it.digest()); }
    static Object see(Key it) { return Arrays.toString(it.getEncoded()); }
    static Object see(NameCallback it) { return it.getName() + it.getDefaultName(); }
    static Object see(PasswordCallback it) { return Arrays.toString(it.getPassword()); }
    static Object see(PBEKeySpec it) { return Arrays.toString(it.getPassword()); }
    static Object see(Mac it) { return Arrays.toString(it.doFinal()); }
    static Object see(Cipher it) throws Exception { return Arrays.toString(it.doFinal(new byte[16])); }
    static Object see(Signature it) throws Exception { return Arrays.toString(it.sign()); }
    static Object see(EncodedKeySpec it) { return Arrays.toString(it.getEncoded()); }
    static Object see(IvParameterSpec it) { return Arrays.toString(it.getIV()); }
    static Object see(KeyStore it) throws Exception { return Collections.list(it.aliases()); }
    static Object seeKey(KeyStore it) throws Exception { return Arrays.toString(it.getKey("12", "12abcd".toCharArray()).getEncoded()); }
    static Object seeCertificate(KeyStore it) throws Exception { return it.getCertificate("12"); }
    static Object see(KeyGenerator it) { return it.generateKey().getEncoded().length; }

    @Runs("Cipher wrap unwrap") static Object unwrapped(String s) throws Exception { Cipher cipher = Cipher.getInstance("AES"); Key outer = new SecretKeySpec(new byte[16], "AES"); cipher.init(Cipher.WRAP_MODE, outer); byte[] sealed = cipher.wrap(new SecretKeySpec(s.getBytes(), "a")); cipher.init(Cipher.UNWRAP_MODE, outer); return Arrays.toString(cipher.unwrap(sealed, "a", Cipher.SECRET_KEY).getEncoded()); }
    @Runs("Signature initVerify verify") static Object verified(String s) throws Exception { KeyPair pair = Credentials.pair("RSA", "12"); Signature signer = Signature.getInstance("SHA256withRSA"); signer.initSign(pair.getPrivate()); signer.update("12".getBytes()); byte[] signed = signer.sign(); Signature checker = Signature.getInstance("SHA256withRSA"); checker.initVerify(pair.getPublic()); checker.update(s.getBytes()); return checker.verify(signed); }
    @Runs("Signature setParameter") static Object salted(String s) throws Exception { Signature signer = Signature.getInstance("RSASSA-PSS"); signer.setParameter(new PSSParameterSpec("SHA-1", "MGF1", MGF1ParameterSpec.SHA1, s.length(), 1)); return signer.getParameters(); }
    @Runs("Sasl createSaslClient createSaslServer; SaslClient wrap unwrap") static Object protectedText(String s) throws Exception { Map<String, String> settings = Map.of(Sasl.QOP, "auth-int"); SaslClient client = Sasl.createSaslClient(new String[] {"DIGEST-MD5"}, null, "a", "localhost", settings, Credentials.handler("a", "b")); SaslServer server = Sasl.createSaslServer("DIGEST-MD5", "a", "localhost", settings, Credentials.handler("a", "b")); client.evaluateChallenge(server.evaluateResponse(client.evaluateChallenge(server.evaluateResponse(new byte[0])))); byte[] sent = client.wrap(s.getBytes(), 0, s.length()); return new String(server.unwrap(sent, 0, sent.length)); }
    @Runs("Socket startHandshake") static Object shaken(String s) throws Exception { SSLSocket socket = Servers.tls(); socket.startHandshake(); socket.getOutputStream().write(s.getBytes()); Object seen = socket.getSession().getProtocol(); socket.close(); return seen; }
    @Runs("SaslClient evaluateChallenge") static Object plainAnswer(String s) throws Exception { SaslClient client = Sasl.createSaslClient(new String[] {"PLAIN"}, null, "a", "localhost", null, asked -> { ((NameCallback) asked[0]).setName("a"); ((PasswordCallback) asked[1]).setPassword(s.toCharArray()); }); return new String(client.evaluateChallenge(new byte[0])); }
}
