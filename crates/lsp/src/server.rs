//! The conversation with the editor: which files are open, when to scan, and what to publish.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Sender};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::place::{self, Point};
use crate::progress::Progress;
use crate::view::{Scanned, View, sentence};
use crate::{Answer, Question, Scanner, worker};

pub enum Event {
    /// `None` at the end of the input.
    Read(io::Result<Option<Message>>),
    /// For the open files.
    Previewed(Question, Answer),
    Answered(Question, Answer),
}

/// Serves one editor on standard input and output, until it says `exit` or goes away. Returns
/// whether it had asked for a shutdown.
pub fn serve(scanner: Arc<Scanner>) -> io::Result<bool> {
    let (sender, events) = mpsc::channel();
    let mut server = Server {
        workers: worker::start(&scanner, &sender)?,
        folders: None,
        documents: BTreeMap::new(),
        scanned: BTreeMap::new(),
        published: BTreeMap::new(),
        round: Arc::default(),
        complaint: None,
        progress: Progress::default(),
        is_shut_down: false,
    };
    std::thread::Builder::new().spawn(move || {
        let mut is_open = true;
        while is_open {
            let read = Message::read(&mut io::stdin().lock());
            is_open = matches!(read, Ok(Some(_))) & sender.send(Event::Read(read)).is_ok();
        }
    })?;
    for event in events {
        match event {
            Event::Previewed(question, answer) => server.take(&question, answer, false)?,
            Event::Answered(question, answer) => server.take(&question, answer, true)?,
            Event::Read(read) => match read? {
                Some(Message::Request(request)) => send(server.answer(request))?,
                Some(Message::Notification(note)) if note.method != "exit" => server.note(&note)?,
                Some(Message::Response(_)) => {}
                _ => break,
            },
        }
    }
    Ok(server.is_shut_down)
}

struct Document {
    /// As the editor spells it.
    uri: String,
    text: String,
}

/// Files go by their real paths.
struct Server {
    workers: Sender<Question>,
    /// Known from `initialize` on.
    folders: Option<Vec<PathBuf>>,
    documents: BTreeMap<PathBuf, Document>,
    scanned: BTreeMap<PathBuf, Scanned>,
    /// The diagnostics of the files that have some.
    published: BTreeMap<PathBuf, Vec<Value>>,
    /// How many scans have been asked for.
    round: Arc<AtomicU64>,
    /// The error that the user was last told of.
    complaint: Option<String>,
    progress: Progress,
    is_shut_down: bool,
}

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |code: ErrorCode, why: String| Response::new_err(id.clone(), code as i32, why);
        let result = match method.as_str() {
            "initialize" => Some(self.initialize(&params)),
            _ if self.folders.is_none() => {
                return refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first".into());
            }
            _ if self.is_shut_down => {
                return refuse(ErrorCode::InvalidRequest, "the server is shut down".into());
            }
            "shutdown" => {
                self.is_shut_down = true;
                None
            }
            "textDocument/hover" => self.hover(&params),
            "textDocument/codeAction" => Some(self.fixes(&params).unwrap_or_default().into()),
            _ => return refuse(ErrorCode::MethodNotFound, format!("`{method}` is not offered")),
        };
        Response::new_ok(id, result)
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        let mut folders: Vec<_> =
            folders.filter_map(|folder| place::path(&folder["uri"])).collect();
        if folders.is_empty() {
            folders.push(place::path(&params["rootUri"]).unwrap_or(place::real(Path::new("."))));
        }
        self.folders = Some(folders);
        self.progress = Progress::for_client(&params["capabilities"]);
        const WHOLE_TEXT: u8 = 1;
        json!({
            "capabilities": {
                "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT, "save": {} },
                "hoverProvider": true,
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            },
            "serverInfo": { "name": "hushflow", "version": env!("CARGO_PKG_VERSION") },
        })
    }

    fn view(&self, path: &Path) -> Option<View<'_>> {
        Some(self.scanned.get(path)?.view(self.documents.get(path).map(|it| it.text.as_str())))
    }

    fn hover(&self, params: &Value) -> Option<Value> {
        let path = place::path(&params["textDocument"]["uri"])?;
        self.view(&path)?.hover(Point::read(&params["position"])?)
    }

    fn fixes(&self, params: &Value) -> Option<Vec<Value>> {
        let path = place::path(&params["textDocument"]["uri"])?;
        let Document { uri, text } = self.documents.get(&path)?;
        let [from, to] = ["start", "end"].map(|end| Point::read(&params["range"][end]));
        Some(self.view(&path)?.fixes(uri, text, from?, to?))
    }

    fn note(&mut self, Notification { method, params }: &Notification) -> io::Result<()> {
        let item = &params["textDocument"];
        match (method.as_str(), place::path(&item["uri"])) {
            ("textDocument/didOpen", Some(path)) => {
                let [uri, text] =
                    ["uri", "text"].map(|it| item[it].as_str().unwrap_or("").to_owned());
                self.documents.insert(path.clone(), Document { uri, text });
                match self.view(&path).is_some_and(|view| view.is_current()) {
                    true => self.publish(&path)?,
                    false => self.rescan()?,
                }
            }
            ("textDocument/didChange", Some(path)) => {
                let last = params["contentChanges"].as_array().and_then(|changes| changes.last());
                let text = last.and_then(|change| change["text"].as_str());
                if let (Some(document), Some(text)) = (self.documents.get_mut(&path), text) {
                    document.text = text.to_owned();
                }
            }
            ("textDocument/didClose", Some(path)) => {
                self.documents.remove(&path);
                // A scan may have seen edits that are now thrown away.
                let saved = std::fs::read_to_string(&path).ok();
                if self.scanned.get(&path).is_some_and(|it| !it.view(saved.as_deref()).is_current())
                {
                    self.rescan()?;
                }
            }
            ("textDocument/didSave" | "workspace/didChangeWatchedFiles", _) => self.rescan()?,
            _ => {}
        }
        Ok(())
    }

    fn rescan(&mut self) -> io::Result<()> {
        let Some(folders) = self.folders.clone() else { return Ok(()) };
        let (latest, round) = (self.round.clone(), self.round.fetch_add(1, Ordering::Relaxed) + 1);
        let open =
            self.documents.iter().map(|(path, it)| (path.clone(), it.text.clone())).collect();
        let is_abandoned = Arc::new(move || latest.load(Ordering::Relaxed) != round);
        // The workers live as long as the server.
        let _ = self.workers.send(Question { folders, open, is_abandoned });
        self.progress.begin().into_iter().try_for_each(send)
    }

    fn take(&mut self, question: &Question, answer: Answer, is_whole: bool) -> io::Result<()> {
        if (question.is_abandoned)() {
            return Ok(());
        }
        let answer = Arc::new(answer);
        self.complain(&answer)?;
        if is_whole {
            self.scanned.clear();
        }
        let mut paths: BTreeSet<_> = self.published.keys().cloned().collect();
        for (file, source) in answer.sources.files().filter(|(_, source)| !source.shipped) {
            let path = place::real(Path::new(&source.path));
            if is_whole || question.open.contains_key(&path) {
                self.scanned.insert(path.clone(), Scanned { answer: answer.clone(), file });
                paths.insert(path);
            }
        }
        if !is_whole || !answer.errors.is_empty() {
            // An open file always hears of a scan, so that the editor knows it is done.
            question.open.keys().try_for_each(|path| self.publish(path))?;
        }
        for path in paths.iter().filter(|_| is_whole) {
            let old = self.published.get(path).map_or(&[][..], Vec::as_slice);
            if self.diagnostics(path) != old {
                self.publish(path)?;
            }
        }
        is_whole.then(|| self.progress.end()).flatten().map_or(Ok(()), send)
    }

    /// With no verdicts every file looks clean, so the user must be told why.
    fn complain(&mut self, answer: &Answer) -> io::Result<()> {
        let complaint = answer.errors.first().map(|error| {
            let place = error.span.map(|span| format!("{}: ", answer.sources.place(span)));
            format!("Hushflow cannot scan: {}{}", place.unwrap_or_default(), sentence(error))
        });
        if let Some(message) = complaint.as_ref().filter(|_| complaint != self.complaint) {
            const WARNING: u8 = 2;
            notify("window/showMessage", json!({ "type": WARNING, "message": message }))?;
        }
        self.complaint = complaint;
        Ok(())
    }

    fn diagnostics(&self, path: &Path) -> Vec<Value> {
        self.view(path).map(|view| view.diagnostics()).unwrap_or_default()
    }

    fn publish(&mut self, path: &Path) -> io::Result<()> {
        let diagnostics = self.diagnostics(path);
        let uri = self.documents.get(path).map_or_else(|| place::uri(path), |it| it.uri.clone());
        notify(
            "textDocument/publishDiagnostics",
            json!({ "uri": uri, "diagnostics": diagnostics }),
        )?;
        match diagnostics.is_empty() {
            true => self.published.remove(path),
            false => self.published.insert(path.to_owned(), diagnostics),
        };
        Ok(())
    }
}

fn notify(method: &str, params: Value) -> io::Result<()> {
    send(Notification::new(method.to_owned(), params))
}

fn send(message: impl Into<Message>) -> io::Result<()> {
    let mut output = io::stdout().lock();
    message.into().write(&mut output).and_then(|()| output.flush())
}
