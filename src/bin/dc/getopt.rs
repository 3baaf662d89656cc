//! Splits arguments into options and operands, by GNU getopt's rules.

use crate::{environment, output};

/// An argument or a part of one. It need not be UTF-8.
pub type Argument = &'static [u8];

/// The long name, the letter if there is one, and what the option does to a `T`.
pub type Definition<T> = (&'static str, u8, Action<T>);
pub type Table<T> = &'static [Definition<T>];

pub enum Action<T> {
    Set(fn(&mut T)),
    /// Takes a value, or says what it should have been.
    Take(fn(&mut T, Argument) -> Result<(), &'static str>),
}

/// The letters of GNU dc's own options. An abbreviation means one of these even if others share it.
const PREFERRED: &[u8] = b"efhV";

/// The arguments that have not been looked at.
type Rest<'a> = std::iter::Copied<std::slice::Iter<'a, Argument>>;

/// What is wrong with the command line. It quotes arguments.
pub type Mistake = Vec<u8>;

/// The options, and the operands.
pub fn split<T>(table: Table<T>, arguments: &[Argument]) -> (Vec<Found<T>>, Vec<Argument>) {
    let (mut found, mut operands) = (Vec::new(), Vec::new());
    let mut rest = arguments.iter().copied();
    while let Some(argument) = rest.next() {
        match argument {
            b"--" => break,
            [b'-', b'-', long @ ..] => found.push(long_option(table, long, &mut rest)),
            [b'-', letters @ ..] if !letters.is_empty() => {
                found.extend(short_options(table, letters, &mut rest))
            }
            _ => {
                operands.push(argument);
                if environment::options_come_first() {
                    break;
                }
            }
        }
    }
    operands.extend(rest);
    (found, operands)
}

/// An option, and its value if it takes one.
pub type Found<T> = Result<(&'static Definition<T>, Argument), Mistake>;

/// `name` or `name=value`, where the name may be cut short. No name is the start of another.
fn long_option<T>(table: Table<T>, text: Argument, rest: &mut Rest) -> Found<T> {
    let mut parts = text.splitn(2, |&byte| byte == b'=');
    let (start, attached) = (parts.next().unwrap_or_default(), parts.next());
    let whole = [b"--", text].concat();
    let mut matches = Vec::from_iter(table.iter().filter(|it| it.0.as_bytes().starts_with(start)));
    if matches.iter().any(|(_, letter, _)| PREFERRED.contains(letter)) {
        matches.retain(|(_, letter, _)| PREFERRED.contains(letter));
    }
    let definition @ (name, _, action) = match matches[..] {
        [only] => only,
        [] => return Err(quoting("unrecognized option ", &whole, "")),
        _ => {
            let names = String::from_iter(matches.iter().flat_map(|it| [" '--", it.0, "'"]));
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
    Ok((definition, value.map_err(|problem| format!("option '--{name}' {problem}"))?))
}

/// Letters in a row. One that takes a value takes the letters after it, or the next argument.
fn short_options<T>(table: Table<T>, mut letters: Argument, rest: &mut Rest) -> Vec<Found<T>> {
    let mut found = Vec::new();
    while let [letter, after @ ..] = letters {
        letters = after;
        found.push(match table.iter().find(|(_, short, _)| short == letter) {
            None => Err(quoting("invalid option -- ", &[*letter], "")),
            Some(definition @ (.., Action::Take(_))) => {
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
    [before.as_bytes(), b"'", &output::escaped(quoted), b"'", after.as_bytes()].concat()
}
