//! From bytes as they were saved to text in which each line ends with `\n`.
//!
//! The first of these that applies gives the encoding: a byte-order mark; the zero bytes of UTF-16;
//! an XML declaration; the user's choice; valid UTF-8; Windows-1252, with a warning.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use hushflow_ir::Diagnostic;

pub(super) struct Decoded {
    pub text: String,
    pub warning: Option<Diagnostic>,
}

pub(super) fn named(label: &str) -> Result<&'static Encoding, Diagnostic> {
    // Java and Python spell some names otherwise than the web does.
    let label_without = |dropped: char| label.replace(dropped, "");
    let spellings = [
        label.to_owned(),
        label.replace('_', "-"),
        label_without('-'),
        label.to_lowercase().replace("cp932", "ms932").replace("cp936", "gbk"),
    ];
    let found = spellings.iter().find_map(|s| Encoding::for_label_no_replacement(s.as_bytes()));
    found.ok_or_else(|| {
        Diagnostic::general(format!("no encoding is named `{label}`")).with_help(
            "some that are: utf-8, windows-1251, iso-8859-2, shift_jis, euc-kr, gbk, big5, macintosh",
        )
    })
}

pub(super) fn decode(
    name: &str,
    bytes: Vec<u8>,
    chosen: Option<&'static Encoding>,
) -> Result<Decoded, Diagnostic> {
    let mut warning = None;
    let text = if let Some(text) = utf32(&bytes) {
        text
    } else if let Some(encoding) = marked(&bytes).or(chosen) {
        strictly(name, &bytes, encoding)?
    } else {
        String::from_utf8(bytes).unwrap_or_else(|error| {
            let line = line_at(&error.as_bytes()[..error.utf8_error().valid_up_to()]);
            let (text, what) = legacy(error.as_bytes());
            let message = format!("{name}:{line}: not UTF-8, so {what} read as Windows-1252");
            warning = Some(Diagnostic::general(message).with_help("`--encoding` names another"));
            text
        })
    };
    Ok(Decoded { text: tidy(name, text)?, warning })
}

/// Windows-1252, and what was read as that. A file that is mostly UTF-8 has only had a few bytes
/// pasted in, and keeps its other characters.
fn legacy(bytes: &[u8]) -> (String, &'static str) {
    let decode = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let beyond_ascii = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    if stray * 3 > beyond_ascii {
        return (decode(bytes).into_owned(), "the file is");
    }
    let pieces =
        bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), decode(chunk.invalid())]);
    (pieces.collect(), "the stray bytes are")
}

/// Drops byte-order marks and the end-of-file mark of DOS, and gives all lines one ending.
pub(super) fn tidy(name: &str, mut text: String) -> Result<String, Diagnostic> {
    if let Some(at) = text.find('\0') {
        let line = line_at(&text.as_bytes()[..at]);
        return Err(Diagnostic::general(format!(
            "{name}:{line}: this is a binary file, not text: it holds a zero byte"
        )));
    }
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text.truncate(text.trim_end_matches('\u{1a}').len());
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

/// The encoding that the bytes themselves give away.
fn marked(bytes: &[u8]) -> Option<&'static Encoding> {
    let by_mark = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    by_mark.or_else(|| unmarked_utf16(bytes)).or_else(|| declared(bytes))
}

/// Source code is largely ASCII, so in UTF-16 many code units have a zero in their high byte, and
/// few have one in the other.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let is_ascii_in = |low: usize| {
        let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        let count = units.iter().filter(|unit| unit[1 - low] == 0 && is_text(unit[low])).count();
        count * 4 > units.len()
    };
    [UTF_16LE, UTF_16BE].into_iter().enumerate().find(|(low, _)| is_ascii_in(*low)).map(|e| e.1)
}

/// What `<?xml … encoding="…"?>` says. Editors leave the line as it is when they change the
/// encoding, so it counts only if it names a legacy one and the file is not valid UTF-8.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = std::str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = named(rest.split(['"', '\'']).nth(1)?).ok()?;
    let is_legacy = encoding != UTF_8 && encoding.is_ascii_compatible();
    (is_legacy && std::str::from_utf8(bytes).is_err()).then_some(encoding)
}

/// UTF-32 with a byte-order mark, which `encoding_rs` does not know.
fn utf32(bytes: &[u8]) -> Option<String> {
    let ([first, units @ ..], []) = bytes.as_chunks::<4>() else { return None };
    let orders: [fn([u8; 4]) -> u32; 2] = [u32::from_le_bytes, u32::from_be_bytes];
    let number = orders.into_iter().find(|number| number(*first) == 0xfeff)?;
    units.iter().map(|unit| char::from_u32(number(*unit))).collect()
}

fn strictly(name: &str, bytes: &[u8], encoding: &'static Encoding) -> Result<String, Diagnostic> {
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(0));
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => Ok(text),
        _ => {
            let (line, encoding) = (line_at(text.as_bytes()), encoding.name());
            Err(Diagnostic::general(format!("{name}:{line}: the bytes here are not {encoding}"))
                .with_help("the file is cut off, is not text, or is in another encoding"))
        }
    }
}

/// The number of the line on which `before` ends.
fn line_at(before: &[u8]) -> usize {
    let ends_line = |at: usize| match before[at] {
        b'\r' => before.get(at + 1) != Some(&b'\n'),
        byte => byte == b'\n',
    };
    (0..before.len()).filter(|&at| ends_line(at)).count() + 1
}
