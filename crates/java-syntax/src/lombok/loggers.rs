//! The field that `@Slf4j` and its like declare.

use std::sync::Arc;

use super::draft::Draft;
use super::text::{commas, keyword, when};
use super::uses::Use;
use crate::ast::{Access, ExprKind, Member};
use crate::reader::Read;

/// In the form of the setting `lombok.log.custom.declaration`.
const LOGGERS: [(&str, &str); 8] = [
    (
        "CommonsLog",
        "org.apache.commons.logging.Log org.apache.commons.logging.LogFactory.getLog(TYPE)(TOPIC)",
    ),
    ("Flogger", "com.google.common.flogger.FluentLogger.forEnclosingClass()"),
    ("JBossLog", "org.jboss.logging.Logger.getLogger(TYPE)(TOPIC)"),
    ("Log", "java.util.logging.Logger.getLogger(NAME)(TOPIC)"),
    ("Log4j", "org.apache.log4j.Logger.getLogger(TYPE)(TOPIC)"),
    (
        "Log4j2",
        "org.apache.logging.log4j.Logger org.apache.logging.log4j.LogManager.getLogger(TYPE)(TOPIC)",
    ),
    ("Slf4j", "org.slf4j.Logger org.slf4j.LoggerFactory.getLogger(TYPE)(TOPIC)"),
    ("XSlf4j", "org.slf4j.ext.XLogger org.slf4j.ext.XLoggerFactory.getXLogger(TYPE)(TOPIC)"),
];

impl Draft<'_> {
    pub fn add_logger(&mut self) -> Read<()> {
        let custom = self.lombok.config.text("lombok.log.custom.declaration").unwrap_or_default();
        for (name, declaration) in LOGGERS.into_iter().chain([("CustomLog", custom)]) {
            if let Some(logger) = self.find(name) {
                self.declare_logger(&logger, declaration)?;
            }
        }
        Ok(())
    }

    fn declare_logger(&mut self, logger: &Use, declaration: &str) -> Read<()> {
        let config = &self.lombok.config;
        let name = config.text("lombok.log.fieldName").unwrap_or("log");
        let level = logger.level("access", Some(Access::Private))?;
        let Some(level) = level.filter(|_| !self.has_field(name)) else { return Ok(()) };
        let is_empty =
            logger.text("topic").is_ok_and(|topic| topic.is_some_and(|it| it.is_empty()));
        let topic = logger.argument("topic").filter(|_| !is_empty);

        let mut parts = declaration.split('(').map(|part| part.trim_end_matches(')'));
        let head = parts.next().unwrap_or_default();
        let owner = head.rsplit_once('.').map_or(head, |(owner, _)| owner);
        let (ty, factory) = head.split_once(' ').unwrap_or((owner, head));
        let Some(parameters) = parts.find(|list| list.contains("TOPIC") == topic.is_some()) else {
            return logger.refuse("with no fitting `lombok.log.custom.declaration`");
        };
        let parameters: Vec<&str> = parameters.split(',').map(str::trim).collect();
        let arguments = commas(parameters.iter().map(|parameter| match *parameter {
            "TYPE" => format!("{}.class", self.path),
            "NAME" => format!("{}.class.getName()", self.path),
            "TOPIC" | "NULL" => "null".to_owned(),
            other => other.to_owned(),
        }));
        let is_static = config.flag("lombok.log.fieldIsStatic") != Some(false);
        let modifiers = format!("{} {} final", keyword(level), when(is_static, "static"));
        let mut field =
            self.parse_field(&format!("{modifiers} {ty} {name} = {factory}({arguments});"))?;
        if let Some(ExprKind::Call(call)) = field.initialiser.as_mut().map(|it| &mut it.kind)
            && let Some(topic) = topic
        {
            let pairs = call.arguments.iter_mut().zip(parameters);
            pairs.filter(|pair| pair.1 == "TOPIC").for_each(|pair| pair.0.clone_from(topic));
        }
        // It is initialised before every field but the constants of an enum.
        let is_constant = |it: &&Member| matches!(it, Member::Field(it) if it.is_enum_constant);
        let at = self.class.members.iter().take_while(is_constant).count();
        self.class.members.insert(at, Member::Field(Arc::new(field)));
        Ok(())
    }
}
