//! The settings of the `lombok.config` files that govern a source file.

use hushflow_ir::{Diagnostic, FileId, Sources, Span};
use rustc_hash::FxHashMap;

use crate::reader::Read;

#[derive(Default)]
pub(crate) struct Config {
    /// By key, in lower case. A key that is no list has one value.
    values: FxHashMap<String, Vec<(String, Span)>>,
    /// Why the settings are not all known.
    pub doubt: Option<Diagnostic>,
}

/// Whether a `lombok.config` with this text hides those in the folders above it.
pub fn is_last_config(text: &str) -> bool {
    let mut config = Config::default();
    config.read(FileId::default(), text);
    config.flag("config.stopBubbling") == Some(true)
}

impl Config {
    pub fn of(sources: &Sources, file: FileId) -> Config {
        let mut config = Config::default();
        for &each in sources.file(file).lombok_configs.iter().rev() {
            config.read(each, &sources.file(each).text);
        }
        config
    }

    /// Like Lombok, it passes over a line that is no setting.
    fn read(&mut self, file: FileId, text: &str) {
        let mut start = 0;
        for whole in text.split_inclusive('\n') {
            let (line, span) =
                (whole.trim(), Span::new(file, start, start + whole.trim_end().len()));
            start += whole.len();
            match (line.split_once(char::is_whitespace), line.split_once('=')) {
                _ if line.starts_with('#') => {}
                (Some(("import", _)), None) => {
                    let cause = Diagnostic::at(span, "an `import` in `lombok.config` has no model");
                    self.doubt = Some(cause.with_help("write the imported settings in its place"));
                }
                (Some(("clear", key)), None) => self.entry(key).clear(),
                (_, Some((key, value))) => {
                    let values = self.entry(key.trim_end_matches(['+', '-']));
                    values.retain(|old| key.ends_with(['+', '-']) && old.0 != value.trim());
                    if !key.ends_with('-') {
                        values.push((value.trim().to_owned(), span));
                    }
                }
                _ => {}
            }
        }
    }

    fn entry(&mut self, key: &str) -> &mut Vec<(String, Span)> {
        self.values.entry(key.trim().to_ascii_lowercase()).or_default()
    }

    fn settings(&self, key: &str) -> &[(String, Span)] {
        self.values.get(&key.to_ascii_lowercase()).map_or(&[], Vec::as_slice)
    }

    pub fn list(&self, key: &str) -> Vec<String> {
        self.settings(key).iter().map(|setting| setting.0.clone()).collect()
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.settings(key).last().map(|setting| setting.0.as_str())
    }

    pub fn flag(&self, key: &str) -> Option<bool> {
        self.text(key).map(|value| value.eq_ignore_ascii_case("true"))
    }

    pub fn is_set(&self, key: &str) -> bool {
        self.flag(key) == Some(true)
    }

    /// Which of these constants the key has. The first is the default.
    pub fn choice(&self, key: &str, constants: &[&'static str]) -> Read<&'static str> {
        let Some((value, span)) = self.settings(key).last() else { return Ok(constants[0]) };
        let is_meant = |constant: &&str| constant.eq_ignore_ascii_case(&value.replace('_', ""));
        constants.iter().copied().find(is_meant).ok_or_else(|| {
            let cause = Diagnostic::at(*span, format!("`{value}` is no value of `{key}`"));
            cause.with_help(format!("its values are {}", constants.join(", ")))
        })
    }

    /// Whether it changes even the files that do not name Lombok.
    pub fn changes_all_files(&self) -> bool {
        self.is_set("lombok.fieldDefaults.defaultFinal")
            || self.is_set("lombok.fieldDefaults.defaultPrivate")
    }
}
