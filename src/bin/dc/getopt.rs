//! Parts arguments into options and operands, by GNU getopt's habits.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;

use crate::environment;
use crate::options::{ABBREVIATED, Action::Take, Definition, definitions};

/// What is wrong with the command line. It quotes arguments, which need not be UTF-8.
pub type Mistake = Vec<u8>;

/// The options, and the operands.
pub fn split(arguments: &[OsString]) -> (Vec<Found<'_>>, Vec<&OsStr>) {
    let (mut found, mut operands) = (Vec::new(), Vec::new());
    let mut rest = arguments.iter().map(|argument| argument.as_bytes());
    while let Some(argument) = rest.next() {
        match argument {
            b"--" => break,
            [b'-', b'-', long @ ..] => found.push(long_option(long, &mut rest)),
            [b'-', letters @ ..] if !letters.is_empty() => {
                found.extend(short_options(letters, &mut rest))
            }
            _ => {
                operands.push(OsStr::from_bytes(argument));
                if environment::options_come_first() {
                    break;
                }
            }
        }
    }
    operands.extend(rest.map(OsStr::from_bytes));
    (found, operands)
}

/// An option, and its value if it takes one.
pub type Found<'a> = Result<(&'static Definition, &'a [u8]), Mistake>;

/// `name`, `name=value`, or the start of just one name.
fn long_option<'a>(text: &'a [u8], rest: &mut impl Iterator<Item = &'a [u8]>) -> Found<'a> {
    let mut parts = text.splitn(2, |&byte| byte == b'=');
    let (start, attached) = (parts.next().unwrap_or_default(), parts.next());
    let whole = [b"--", text].concat();
    let matches = match definitions().find(|(name, ..)| name.as_bytes() == start) {
        Some(exact) => vec![exact],
        None => {
            ABBREVIATED.iter().filter(|(name, ..)| name.as_bytes().starts_with(start)).collect()
        }
    };
    let definition @ &(name, _, action) = match matches[..] {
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
        (Take(_), _) => attached.or_else(|| rest.next()).ok_or("requires an argument"),
        (_, Some(_)) => Err("doesn't allow an argument"),
        (_, None) => Ok(&[][..]),
    };
    Ok((definition, value.map_err(|problem| format!("option '--{name}' {problem}"))?))
}

/// Letters in a row. One that takes a value takes the letters after it, or the next argument.
fn short_options<'a>(
    mut letters: &'a [u8],
    rest: &mut impl Iterator<Item = &'a [u8]>,
) -> Vec<Found<'a>> {
    let mut found = Vec::new();
    while let [letter, after @ ..] = letters {
        letters = after;
        found.push(match definitions().find(|(_, short, _)| short == letter) {
            None => Err(quoting("invalid option -- ", &[*letter], "")),
            Some(definition @ (_, _, Take(_))) => {
                let attached = Some(std::mem::take(&mut letters)).filter(|value| !value.is_empty());
                let value = attached.or_else(|| rest.next());
                (value.map(|value| (definition, value)))
                    .ok_or_else(|| quoting("option requires an argument -- ", &[*letter], ""))
            }
            Some(definition) => Ok((definition, &[][..])),
        });
    }
    found
}

pub fn quoting(before: &str, quoted: &[u8], after: &str) -> Mistake {
    [before.as_bytes(), b"'", quoted, b"'", after.as_bytes()].concat()
}
