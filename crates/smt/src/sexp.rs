//! S-expressions, read one at a time from a stream that may hold anything.

use std::fmt;
use std::io::{BufRead, ErrorKind};

use crate::SolverError;

/// Nesting is bounded so that callers, and `Drop`, may recurse on a reply.
const MAX_DEPTH: usize = 2_000;
/// Bounds the memory that one reply can take.
const MAX_BYTES: usize = 16 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sexp {
    /// A token as it was written: a string keeps its quotes, and a quoted symbol its bars.
    Atom(String),
    List(Vec<Sexp>),
}

impl Sexp {
    pub fn as_atom(&self) -> Option<&str> {
        match self {
            Sexp::Atom(atom) => Some(atom),
            Sexp::List(_) => None,
        }
    }

    pub fn as_list(&self) -> Option<&[Sexp]> {
        match self {
            Sexp::Atom(_) => None,
            Sexp::List(items) => Some(items),
        }
    }
}

impl fmt::Display for Sexp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Sexp::Atom(atom) => f.write_str(atom),
            Sexp::List(items) => {
                f.write_str("(")?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(if index == 0 { "" } else { " " })?;
                    item.fmt(f)?;
                }
                f.write_str(")")
            }
        }
    }
}

/// Yields each expression as soon as its last byte has arrived.
pub struct SexpReader<R> {
    input: R,
    /// Bytes taken since the last whole expression.
    taken: usize,
}

impl<R: BufRead> SexpReader<R> {
    pub fn new(input: R) -> SexpReader<R> {
        SexpReader { input, taken: 0 }
    }

    /// The next expression, or `None` if the stream ends between two.
    pub fn read(&mut self) -> Result<Option<Sexp>, SolverError> {
        self.taken = 0;
        let mut open: Vec<Vec<Sexp>> = Vec::new();
        loop {
            let Some(byte) = self.take()? else {
                return if open.is_empty() { Ok(None) } else { Err(cut_off()) };
            };
            let whole = match byte {
                b'(' if open.len() == MAX_DEPTH => {
                    return Err(nonsense("a reply nests too deeply"));
                }
                b'(' => {
                    open.push(Vec::new());
                    continue;
                }
                b')' => Sexp::List(open.pop().ok_or_else(|| nonsense("a stray `)`"))?),
                b';' => {
                    while self.take()?.is_some_and(|byte| byte != b'\n') {}
                    continue;
                }
                _ if byte.is_ascii_whitespace() => continue,
                b'"' | b'|' => self.quoted(byte)?,
                _ => self.plain(byte)?,
            };
            match open.last_mut() {
                Some(items) => items.push(whole),
                None => return Ok(Some(whole)),
            }
        }
    }

    fn quoted(&mut self, quote: u8) -> Result<Sexp, SolverError> {
        let mut bytes = vec![quote];
        loop {
            let byte = self.take()?.ok_or_else(cut_off)?;
            bytes.push(byte);
            if byte == quote {
                // In a string, two quotes stand for one.
                if quote != b'"' || self.peek() != Some(b'"') {
                    return Ok(atom(&bytes));
                }
                bytes.extend(self.take()?);
            }
        }
    }

    fn plain(&mut self, first: u8) -> Result<Sexp, SolverError> {
        let ends = |byte: u8| byte.is_ascii_whitespace() || b"()\"|;".contains(&byte);
        let mut bytes = vec![first];
        while self.peek().is_some_and(|byte| !ends(byte)) {
            bytes.extend(self.take()?);
        }
        Ok(atom(&bytes))
    }

    /// A stream that cannot be read has ended.
    fn peek(&mut self) -> Option<u8> {
        loop {
            match self.input.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                buffer => return buffer.ok()?.first().copied(),
            }
        }
    }

    fn take(&mut self) -> Result<Option<u8>, SolverError> {
        let Some(byte) = self.peek() else { return Ok(None) };
        self.input.consume(1);
        self.taken += 1;
        if self.taken > MAX_BYTES {
            return Err(nonsense("a reply is longer than 16 MiB"));
        }
        Ok(Some(byte))
    }
}

fn atom(bytes: &[u8]) -> Sexp {
    Sexp::Atom(String::from_utf8_lossy(bytes).into_owned())
}

fn nonsense(what: &str) -> SolverError {
    SolverError::Nonsense(what.to_owned())
}

fn cut_off() -> SolverError {
    nonsense("a reply is cut off")
}
