//! A program for a JVM for each leak.

use hushflow_ir::Span;
use hushflow_java_flow::{Rules, Sink};
use hushflow_java_replay::Replay;
use hushflow_witness::Leak;

use crate::Analysis;

/// Keeps a file's name within what every file system allows.
const LONGEST_NAME: usize = 80;

pub struct Replayed {
    /// The sink's name and place.
    pub name: String,
    pub span: Span,
    pub class: String,
    pub replay: Replay,
}

impl Analysis<'_> {
    pub fn write_replay(&self, sink: &Sink, name: &str, leak: &Leak) {
        let seen = sink.called.and_then(|it| self.rules.seen_arguments(it)).unwrap_or_default();
        let class = self.replay_class(sink);
        let replay =
            hushflow_java_replay::write_scan(self.table, sink, &seen, &leak.takes, name, &class);
        if let Ok(mut all) = self.replays.lock() {
            all.push(Replayed { name: name.to_owned(), span: sink.span, class, replay });
        }
    }

    /// Such as `Replay_Login_12`. It does not depend on verdicts or shards.
    fn replay_class(&self, sink: &Sink) -> String {
        let table = self.table;
        let stem = |sink: &Sink| {
            let class = table.simple_name(table.top_level_of(sink.owner.class(table)));
            let letters = class.chars().filter(char::is_ascii_alphanumeric).take(LONGEST_NAME);
            format!(
                "Replay_{}_{}",
                letters.collect::<String>(),
                table.sources.position(sink.span).line
            )
        };
        let (own, order) = (stem(sink), |it: &Sink| (it.span, it.kind, it.extent));
        let earlier = self.legend.sinks.iter().filter(|it| order(it) < order(sink));
        // Some file systems do not tell capitals from small letters.
        match earlier.filter(|it| stem(it).eq_ignore_ascii_case(&own)).count() {
            0 => own,
            count => format!("{own}_{}", count + 1),
        }
    }
}
