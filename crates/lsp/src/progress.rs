//! Tells the editor from when to when its diagnostics may be out of date.

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

#[derive(Default)]
pub struct Progress {
    is_wanted: bool,
    /// How many have begun. The protocol lets no token be used twice.
    count: i32,
    is_running: bool,
}

impl Progress {
    pub fn for_client(capabilities: &Value) -> Progress {
        let is_wanted = capabilities["window"]["workDoneProgress"] == true;
        Progress { is_wanted, ..Progress::default() }
    }

    pub fn begin(&mut self) -> Vec<Message> {
        if !self.is_wanted || std::mem::replace(&mut self.is_running, true) {
            return Vec::new();
        }
        self.count += 1;
        let method = "window/workDoneProgress/create".to_owned();
        let create = Request::new(self.count.into(), method, json!({ "token": self.token() }));
        vec![create.into(), self.report(json!({ "kind": "begin", "title": "Scanning" }))]
    }

    pub fn end(&mut self) -> Option<Message> {
        std::mem::take(&mut self.is_running).then(|| self.report(json!({ "kind": "end" })))
    }

    fn token(&self) -> String {
        format!("hushflow-{}", self.count)
    }

    fn report(&self, value: Value) -> Message {
        let params = json!({ "token": self.token(), "value": value });
        Notification::new("$/progress".to_owned(), params).into()
    }
}
