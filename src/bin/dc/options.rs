//! The command line, read by GNU getopt's habits.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;

use dc9::Settings;

pub enum Request {
    Run(Options),
    Help,
    Version,
}

pub struct Options {
    /// In the order in which they run.
    pub sources: Vec<Source>,
    pub settings: Settings,
    pub interactive: bool,
    pub sandbox: bool,
}

#[derive(PartialEq)]
pub enum Source {
    Expression(OsString),
    File(OsString),
    Stdin,
}

/// What is wrong with the command line. It quotes arguments, which need not be UTF-8.
type Mistake = Vec<u8>;

#[derive(Clone, Copy)]
enum Action {
    Set(fn(&mut Options)),
    /// Takes a value, and says if it is a valid one.
    Take(fn(&mut Options, &OsStr) -> Option<()>),
    Answer(fn() -> Request),
}

const OPTIONS: [(&str, Option<u8>, Action); 11] = [
    ("expression", Some(b'e'), Action::Take(|o, text| o.add(Source::Expression(text.into())))),
    ("file", Some(b'f'), Action::Take(|o, path| o.add(file(path)))),
    ("help", Some(b'h'), Action::Answer(|| Request::Help)),
    ("interactive", Some(b'i'), Action::Set(|o| o.interactive = true)),
    ("max-digits", None, Action::Take(|o, n| limit(n).map(|n| o.settings.max_digits = n))),
    (
        "max-recursion",
        None,
        Action::Take(|o, n| limit(n).map(|n| o.settings.max_recursion = n as usize)),
    ),
    ("sandbox", None, Action::Set(|o| o.sandbox = true)),
    ("strict", None, Action::Set(|o| o.settings.strict = true)),
    ("trace", None, Action::Set(|o| o.settings.trace = true)),
    ("traditional", None, Action::Set(|o| o.settings.traditional = true)),
    ("version", Some(b'V'), Action::Answer(|| Request::Version)),
];

impl Options {
    fn add(&mut self, source: Source) -> Option<()> {
        self.sources.push(source);
        Some(())
    }
}

fn file(path: &OsStr) -> Source {
    if path == "-" { Source::Stdin } else { Source::File(path.into()) }
}

/// A whole number of at least 1. One too large to hold is as good as the largest.
fn limit(text: &OsStr) -> Option<u32> {
    let digits = text
        .to_str()
        .filter(|text| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit()))?;
    Some(digits.parse().unwrap_or(u32::MAX)).filter(|&limit| limit > 0)
}

pub fn parse(arguments: Vec<OsString>, options_come_first: bool) -> Result<Request, Mistake> {
    let mut options = Options {
        sources: Vec::new(),
        settings: Settings::default(),
        interactive: false,
        sandbox: false,
    };
    let mut operands = Vec::new();
    let mut rest = arguments.iter().map(|argument| argument.as_bytes());
    while let Some(argument) = rest.next() {
        let found = match argument {
            b"--" => break,
            [b'-', b'-', long @ ..] => vec![long_option(long, &mut rest)],
            [b'-', letters @ ..] if !letters.is_empty() => short_options(letters, &mut rest),
            _ => {
                operands.push(argument);
                if options_come_first { break } else { continue }
            }
        };
        for option in found {
            let (name, action, value) = option?;
            match action {
                Action::Set(set) => set(&mut options),
                Action::Answer(request) => return Ok(request()),
                Action::Take(take) => {
                    take(&mut options, OsStr::from_bytes(value)).ok_or_else(|| {
                        quoting(
                            &format!("--{name} takes a whole number of at least 1, not "),
                            value,
                            "",
                        )
                    })?
                }
            }
        }
    }
    operands.extend(rest);

    let stdin_follows =
        options.settings.traditional && operands.last().is_some_and(|&last| last != b"-");
    options.sources.extend(operands.into_iter().map(|path| file(OsStr::from_bytes(path))));
    if options.sources.is_empty() || stdin_follows {
        options.sources.push(Source::Stdin);
    }
    options.settings.shell = !options.sandbox;
    Ok(Request::Run(options))
}

/// An option's long name, its action, and its value if it takes one.
type Found<'a> = Result<(&'static str, Action, &'a [u8]), Mistake>;

/// `name`, `name=value`, or the start of just one name.
fn long_option<'a>(text: &'a [u8], rest: &mut impl Iterator<Item = &'a [u8]>) -> Found<'a> {
    let mut parts = text.splitn(2, |&byte| byte == b'=');
    let (start, attached) = (parts.next().unwrap_or_default(), parts.next());
    let whole = [b"--", text].concat();
    let matches: Vec<_> =
        OPTIONS.iter().filter(|(name, ..)| name.as_bytes().starts_with(start)).collect();
    let &(name, _, action) = match matches[..] {
        [] => return Err(quoting("unrecognized option ", &whole, "")),
        [only] => only,
        _ => {
            let names =
                matches.iter().fold(String::new(), |list, (name, ..)| list + " '--" + name + "'");
            return Err(quoting(
                "option ",
                &whole,
                &format!(" is ambiguous; possibilities:{names}"),
            ));
        }
    };
    let value = match (action, attached) {
        (Action::Take(_), _) => attached.or_else(|| rest.next()).ok_or("requires an argument"),
        (_, Some(_)) => Err("doesn't allow an argument"),
        (_, None) => Ok(&[][..]),
    };
    Ok((name, action, value.map_err(|problem| format!("option '--{name}' {problem}"))?))
}

/// Letters in a row. One that takes a value takes the letters after it, or the next argument.
fn short_options<'a>(
    mut letters: &'a [u8],
    rest: &mut impl Iterator<Item = &'a [u8]>,
) -> Vec<Found<'a>> {
    let mut found = Vec::new();
    while let [letter, after @ ..] = letters {
        letters = after;
        found.push(match OPTIONS.iter().find(|(_, short, _)| *short == Some(*letter)) {
            None => Err(quoting("invalid option -- ", &[*letter], "")),
            Some(&(name, _, action @ Action::Take(_))) => {
                let attached = Some(std::mem::take(&mut letters)).filter(|value| !value.is_empty());
                let value = attached.or_else(|| rest.next());
                (value.map(|value| (name, action, value)))
                    .ok_or_else(|| quoting("option requires an argument -- ", &[*letter], ""))
            }
            Some(&(name, _, action)) => Ok((name, action, &[][..])),
        });
    }
    found
}

fn quoting(before: &str, quoted: &[u8], after: &str) -> Mistake {
    [before.as_bytes(), b"'", quoted, b"'", after.as_bytes()].concat()
}
