//! Files and places as the protocol names them: URIs, and columns in UTF-16.

use std::path::{Path, PathBuf};

use hushflow_ir::SourceFile;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_');

/// A file goes by one path, however it was reached.
pub fn real(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

/// There is none for a buffer that is no file.
pub fn path(uri: &Value) -> Option<PathBuf> {
    let rest = uri.as_str()?.strip_prefix("file:")?;
    let rest = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    let path = percent_decode_str(rest).decode_utf8().ok()?;
    Some(real(Path::new(if cfg!(windows) { path.trim_start_matches('/') } else { &path })))
}

pub fn uri(path: &Path) -> String {
    let mut text = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        text = format!("/{}", text.trim_start_matches(r"\\?\").replace('\\', "/"));
    }
    format!("file://{}", utf8_percent_encode(&text, ESCAPED))
}

/// Both count from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub line: usize,
    pub character: usize,
}

impl Point {
    pub fn at(file: &SourceFile, offset: u32) -> Point {
        let line = file.position(offset).line - 1;
        let before =
            &file.text[file.line_starts()[line]..file.text.floor_char_boundary(offset as usize)];
        Point { line, character: before.encode_utf16().count() }
    }

    pub fn read(position: &Value) -> Option<Point> {
        let number = |key| usize::try_from(position[key].as_u64()?).ok();
        Some(Point { line: number("line")?, character: number("character")? })
    }
}

pub fn range(ends: [Point; 2]) -> Value {
    let [start, end] = ends.map(|it| json!({ "line": it.line, "character": it.character }));
    json!({ "start": start, "end": end })
}
