//! Character sets, Base64, escapes and digests. Bytes are texts with one unit for each.

use base64::Engine;
use base64::alphabet::{STANDARD, URL_SAFE};
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use hushflow_logic::Text;
use sha2::Digest;

natives! {
    encode(text: Text, charset: String) -> Text = widen(&encode(&repaired(&text), &charset)?);
    decode(bytes: Text, charset: String) -> String = decode(narrow(&bytes), &charset)?;
    toBase64(bytes: Text, url: bool, padded: bool) -> String =
        base64(url, padded).encode(narrow(&bytes));
    isBase64(text: Text, url: bool) -> bool = from_base64(&text, url)?.is_some();
    fromBase64(text: Text, url: bool) -> Text = widen(&from_base64(&text, url)??);
    urlEscape(text: String, charset: String) -> String = url_escape(&encode(&text, &charset)?);
    isUrlEscaped(text: String) -> bool = url_unescape(&text)?.is_some();
    urlUnescape(text: String, charset: String) -> String = decode(url_unescape(&text)??, &charset)?;
    jsonEscape(text: String, is_gson: bool) -> String =
        text.chars().map(|it| json_escape(it, is_gson)).collect();
    digest(algorithm: String, bytes: Text) -> Text = widen(&digest(&algorithm, &narrow(&bytes))?);
}

fn json_escape(character: char, is_gson: bool) -> String {
    let code = u32::from(character);
    match character {
        '"' | '\\' => format!("\\{character}"),
        '\u{8}' => "\\b".to_owned(),
        '\u{c}' => "\\f".to_owned(),
        '\t' | '\n' | '\r' => character.escape_default().collect(),
        ..' ' | '<' | '>' | '&' | '=' | '\'' | '\u{2028}' | '\u{2029}' if is_gson => {
            format!("\\u{code:04x}")
        }
        ..' ' => format!("\\u{code:04X}"),
        _ => character.to_string(),
    }
}

/// `getBytes` writes `?` for an unpaired surrogate.
fn repaired(units: &[u16]) -> String {
    char::decode_utf16(units.iter().copied()).map(|it| it.unwrap_or('?')).collect()
}

fn widen(bytes: &[u8]) -> Text {
    bytes.iter().map(|&byte| u16::from(byte)).collect()
}

fn narrow(units: &[u16]) -> Vec<u8> {
    units.iter().map(|&unit| unit as u8).collect()
}

fn encode(text: &str, charset: &str) -> Option<Vec<u8>> {
    let last = match charset {
        "UTF-8" => return Some(text.into()),
        "ISO-8859-1" => '\u{ff}',
        "US-ASCII" => '\u{7f}',
        _ => return None,
    };
    Some(
        text.chars()
            .map(|character| if character <= last { character as u8 } else { b'?' })
            .collect(),
    )
}

/// Has no value on malformed bytes, which decoders replace in different ways.
fn decode(bytes: Vec<u8>, charset: &str) -> Option<String> {
    match charset {
        "UTF-8" => String::from_utf8(bytes).ok(),
        "US-ASCII" if !bytes.is_ascii() => None,
        "ISO-8859-1" | "US-ASCII" => Some(bytes.into_iter().map(char::from).collect()),
        _ => None,
    }
}

fn base64(url: bool, padded: bool) -> GeneralPurpose {
    let options = GeneralPurposeConfig::new()
        .with_encode_padding(padded)
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent);
    GeneralPurpose::new(if url { &URL_SAFE } else { &STANDARD }, options)
}

/// Java takes full padding or none.
fn from_base64(text: &[u16], url: bool) -> Option<Option<Vec<u8>>> {
    let bytes: Vec<u8> = text.iter().map(|&unit| u8::try_from(unit).ok()).collect::<Option<_>>()?;
    let half_padded = bytes.ends_with(b"=") && !bytes.len().is_multiple_of(4);
    Some(base64(url, true).decode(bytes).ok().filter(|_| !half_padded))
}

fn url_escape(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte {
        b' ' => "+".to_owned(),
        _ if byte.is_ascii_alphanumeric() || b"-_.*".contains(&byte) => char::from(byte).into(),
        _ => format!("%{byte:02X}"),
    };
    bytes.iter().map(escape).collect()
}

/// The bytes, if all escapes are whole. Java also takes a sign after `%`.
fn url_unescape(text: &str) -> Option<Option<Vec<u8>>> {
    if !text.is_ascii() || text.contains("%+") || text.contains("%-") {
        return None;
    }
    let mut rest = text.chars();
    let bytes = std::iter::from_fn(|| {
        let character = rest.next()?;
        let mut digit = || rest.next()?.to_digit(16);
        Some(match character {
            '+' => Some(b' '),
            '%' => digit().zip(digit()).map(|(high, low)| (high * 16 + low) as u8),
            _ => Some(character as u8),
        })
    });
    Some(bytes.collect())
}

fn digest(algorithm: &str, bytes: &[u8]) -> Option<Vec<u8>> {
    Some(match algorithm {
        "MD5" => md5::Md5::digest(bytes).to_vec(),
        "SHA-1" => sha1::Sha1::digest(bytes).to_vec(),
        "SHA-224" => sha2::Sha224::digest(bytes).to_vec(),
        "SHA-256" => sha2::Sha256::digest(bytes).to_vec(),
        "SHA-384" => sha2::Sha384::digest(bytes).to_vec(),
        "SHA-512" => sha2::Sha512::digest(bytes).to_vec(),
        _ => return None,
    })
}
