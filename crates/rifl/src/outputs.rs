//! The library's methods that write text: to a stream, or to a log.

use hushflow_java_types::resolve::{ClassId, MethodId, Origin, Table};

/// Their methods write an object as its `toString` does.
const PRINTERS: [&str; 4] =
    ["java.io.PrintStream", "java.io.Writer", "java.lang.Appendable", "java.io.Console"];

const PRINTING: [&str; 6] = ["print", "println", "printf", "format", "append", "write"];

const STREAMS: [&str; 2] = ["java.io.OutputStream", "java.io.Writer"];

const LOGGERS: [&str; 10] = [
    "java.lang.System.Logger",
    "java.util.logging.Logger",
    "org.apache.commons.logging.Log",
    "org.apache.log4j.Category",
    "org.apache.log4j.Logger",
    "org.apache.logging.log4j.Logger",
    "org.jboss.logging.BasicLogger",
    "org.jboss.logging.Logger",
    "org.slf4j.Logger",
    "org.slf4j.ext.XLogger",
];

/// How the name of a logger's method starts if it writes.
const LOGGING: [&str; 15] = [
    "trace", "debug", "info", "warn", "error", "fatal", "log", "printf", "severe", "config",
    "fine", "entering", "exiting", "throwing", "catching",
];

fn is_library_class(table: &Table, class: ClassId, among: &[&str]) -> bool {
    let is_among = |&above: &ClassId| among.contains(&&*table.name(above).replace('$', "."));
    table.origin(class) != Origin::Source && table.ancestors(class).iter().any(is_among)
}

pub fn is_printer(table: &Table, class: ClassId) -> bool {
    table.origin(class) == Origin::Model && is_library_class(table, class, &PRINTERS)
}

pub fn is_stream(table: &Table, class: ClassId) -> bool {
    is_library_class(table, class, &STREAMS)
}

pub fn is_console(table: &Table, class: ClassId) -> bool {
    is_library_class(table, class, &PRINTERS[..1])
}

pub fn is_logger(table: &Table, class: ClassId) -> bool {
    is_library_class(table, class, &LOGGERS)
}

/// Whether a class, as a policy spells it, is one of the loggers.
pub fn names_logger(class: &str) -> bool {
    LOGGERS.contains(&&*class.replace('$', "."))
}

pub fn is_printing(table: &Table, id: MethodId) -> bool {
    let method = table.method(id);
    PRINTING.contains(&&*method.name)
        && is_printer(table, method.owner)
        && is_stream(table, method.owner)
}

pub fn is_logging(table: &Table, id: MethodId) -> bool {
    let method = table.method(id);
    LOGGING.iter().any(|start| method.name.starts_with(start)) && is_logger(table, method.owner)
}

/// Whether a call that a rule on this class covers writes to a log. A call chained to one with no
/// declaration has no class of its own.
pub fn is_logging_as(table: &Table, id: MethodId, class: &str) -> bool {
    let method = table.method(id);
    let is_unknown = table.origin(method.owner) == Origin::Missing && names_logger(class);
    is_logging(table, id) || (is_unknown && LOGGING.iter().any(|it| method.name.starts_with(it)))
}

/// Whether the method uses only the name of a `Class` that it is given.
pub fn takes_class_name(table: &Table, id: MethodId) -> bool {
    matches!(&*table.method(id).name, "getLogger" | "getLog")
}
