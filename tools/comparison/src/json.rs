//! Just enough JSON. A string holds bytes: each character from U+0000 to U+00FF is one.

use std::fmt::{self, Display};

use super::fixed::Fixed;
use super::kit::recorded::process::{Answer, End};

#[derive(Default)]
pub struct Object(Vec<String>);

impl Object {
    /// `value` is JSON already.
    pub fn value(mut self, key: &str, value: impl Display) -> Self {
        self.0.push(format!("{}: {value}", string(key)));
        self
    }

    pub fn text(self, key: &str, text: impl AsRef<[u8]>) -> Self {
        self.value(key, string(text))
    }

    pub fn list(self, key: &str, values: impl Iterator<Item = impl Display>) -> Self {
        let values = Vec::from_iter(values.map(|value| value.to_string()));
        self.value(key, format!("[{}]", values.join(", ")))
    }

    /// All that a dc is given.
    pub fn input(self, case: &Fixed) -> Self {
        let variables =
            case.variables().fold(Self::default(), |all, (name, it)| all.text(name, it));
        let files = case.files.iter().fold(Self::default(), |all, (name, it)| all.text(name, it));
        self.list("args", case.arguments.iter().map(string))
            .value("env", variables)
            .value("files", files)
            .text("stdin", &case.stdin)
            .value("stays_open", case.stays_open)
    }

    pub fn answer(self, answer: &Answer) -> Self {
        let object = self.text("stdout", &answer.stdout).text("stderr", &answer.stderr);
        match answer.end {
            End::Status(status) => object.value("status", status),
            End::Signal(signal) => object.value("status", "null").value("signal", signal),
            End::Hang => object.value("status", "null").value("hang", true),
        }
    }
}

impl Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{{{}}}", self.0.join(", "))
    }
}

pub fn string(bytes: impl AsRef<[u8]>) -> String {
    let mut text = String::from('"');
    for &byte in bytes.as_ref() {
        match byte {
            b'"' | b'\\' => text.extend(['\\', byte.into()]),
            b'\n' => text += "\\n",
            b' '..=b'~' => text.push(byte.into()),
            _ => text += &format!("\\u{byte:04x}"),
        }
    }
    text + "\""
}

/// Each key whose value is a string, and that string, in order and at any depth.
pub fn pairs(text: &str) -> Result<Vec<(String, String)>, String> {
    let mut pairs = Vec::new();
    let mut key = None;
    let mut rest = text.chars();
    while let Some(first) = rest.next() {
        if first == '"' {
            let string = rest_of_string(&mut rest).ok_or("a string is not JSON")?;
            if rest.as_str().trim_start().starts_with(':') {
                key = Some(string);
            } else {
                pairs.extend(key.take().map(|key| (key, string)));
            }
        } else if first != ':' && !first.is_whitespace() {
            key = None;
        }
    }
    if text.trim_end().ends_with('}') { Ok(pairs) } else { Err("the JSON is cut short".into()) }
}

fn rest_of_string(rest: &mut std::str::Chars) -> Option<String> {
    let mut string = String::new();
    loop {
        string.push(match rest.next()? {
            '"' => return Some(string),
            '\\' => match rest.next()? {
                'u' => {
                    char::from_u32(u32::from_str_radix(&String::from_iter(rest.take(4)), 16).ok()?)?
                }
                'b' => '\x08',
                'f' => '\x0C',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                other => other,
            },
            other => other,
        });
    }
}
