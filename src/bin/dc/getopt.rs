//! Parts arguments into options and operands, by GNU getopt's habits.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;

use crate::environment;

/// The long name, the letter if there is one, and what the option means.
pub type Definition<T> = (&'static str, u8, T);

/// The options that there are.
pub struct Table<T: 'static> {
    /// The names in the first group alone may be abbreviated.
    pub groups: [&'static [Definition<T>]; 3],
    pub takes_value: fn(&T) -> bool,
}

impl<T> Table<T> {
    fn find(&self, wanted: impl Fn(&Definition<T>) -> bool) -> Option<&'static Definition<T>> {
        self.groups.into_iter().flatten().find(|definition| wanted(definition))
    }
}

/// What is wrong with the command line. It quotes arguments, which need not be UTF-8.
pub type Mistake = Vec<u8>;

/// The options, and the operands.
pub fn split<'a, T>(
    table: &Table<T>,
    arguments: &'a [OsString],
) -> (Vec<Found<'a, T>>, Vec<&'a OsStr>) {
    let (mut found, mut operands) = (Vec::new(), Vec::new());
    let mut rest = arguments.iter().map(|argument| argument.as_bytes());
    while let Some(argument) = rest.next() {
        match argument {
            b"--" => break,
            [b'-', b'-', long @ ..] => found.push(long_option(table, long, &mut rest)),
            [b'-', letters @ ..] if !letters.is_empty() => {
                found.extend(short_options(table, letters, &mut rest))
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
pub type Found<'a, T> = Result<(&'static Definition<T>, &'a [u8]), Mistake>;

/// `name`, `name=value`, or the start of just one name.
fn long_option<'a, T>(
    table: &Table<T>,
    text: &'a [u8],
    rest: &mut impl Iterator<Item = &'a [u8]>,
) -> Found<'a, T> {
    let mut parts = text.splitn(2, |&byte| byte == b'=');
    let (start, attached) = (parts.next().unwrap_or_default(), parts.next());
    let whole = [b"--", text].concat();
    let matches = match table.find(|(name, ..)| name.as_bytes() == start) {
        Some(exact) => vec![exact],
        None => {
            table.groups[0].iter().filter(|(name, ..)| name.as_bytes().starts_with(start)).collect()
        }
    };
    let definition @ (name, _, meaning) = match matches[..] {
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
    let value = match ((table.takes_value)(meaning), attached) {
        (true, _) => attached.or_else(|| rest.next()).ok_or("requires an argument"),
        (_, Some(_)) => Err("doesn't allow an argument"),
        (_, None) => Ok(&[][..]),
    };
    Ok((definition, value.map_err(|problem| format!("option '--{name}' {problem}"))?))
}

/// Letters in a row. One that takes a value takes the letters after it, or the next argument.
fn short_options<'a, T>(
    table: &Table<T>,
    mut letters: &'a [u8],
    rest: &mut impl Iterator<Item = &'a [u8]>,
) -> Vec<Found<'a, T>> {
    let mut found = Vec::new();
    while let [letter, after @ ..] = letters {
        letters = after;
        found.push(match table.find(|(_, short, _)| short == letter) {
            None => Err(quoting("invalid option -- ", &[*letter], "")),
            Some(definition) if (table.takes_value)(&definition.2) => {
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
