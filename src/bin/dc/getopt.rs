//! Parts arguments into options and operands, by GNU getopt's rules.

use crate::environment;

/// An argument or a part of one. It need not be UTF-8.
pub type Argument = &'static [u8];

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
        self.groups.iter().find_map(|group| group.iter().find(|definition| wanted(definition)))
    }
}

/// What is wrong with the command line. It quotes arguments.
pub type Mistake = Vec<u8>;

/// The options, and the operands.
pub fn split<T>(table: &Table<T>, arguments: &[Argument]) -> (Vec<Found<T>>, Vec<Argument>) {
    let (mut found, mut operands) = (Vec::new(), Vec::new());
    let mut rest = arguments.iter().copied();
    while let Some(argument) = rest.next() {
        match argument {
            b"--" => break,
            [b'-', b'-', long @ ..] => found.push(long_option(table, long, &mut rest)),
            [b'-', letters @ ..] if !letters.is_empty() => {
                short_options(table, letters, &mut rest, &mut found)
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

/// `name`, `name=value`, or the start of just one name.
fn long_option<T>(
    table: &Table<T>,
    text: Argument,
    rest: &mut impl Iterator<Item = Argument>,
) -> Found<T> {
    let mut parts = text.splitn(2, |&byte| byte == b'=');
    let (start, attached) = (parts.next().unwrap_or_default(), parts.next());
    let whole = [b"--", text].concat();
    let mut matches =
        table.groups[0].iter().filter(|(name, ..)| name.as_bytes().starts_with(start));
    let definition @ (name, _, meaning) = match table.find(|(name, ..)| name.as_bytes() == start) {
        Some(exact) => exact,
        None if matches.clone().count() > 1 => {
            let problem = String::from(" is ambiguous; possibilities:");
            let problem = matches.fold(problem, |list, (name, ..)| list + " '--" + name + "'");
            return Err(quoting("option ", &whole, &problem));
        }
        None => matches.next().ok_or_else(|| quoting("unrecognized option ", &whole, ""))?,
    };
    let value = match ((table.takes_value)(meaning), attached) {
        (true, _) => attached.or_else(|| rest.next()).ok_or("requires an argument"),
        (_, Some(_)) => Err("doesn't allow an argument"),
        (_, None) => Ok(&[][..]),
    };
    Ok((definition, value.map_err(|problem| format!("option '--{name}' {problem}"))?))
}

/// Letters in a row. One that takes a value takes the letters after it, or the next argument.
fn short_options<T>(
    table: &Table<T>,
    mut letters: Argument,
    rest: &mut impl Iterator<Item = Argument>,
    found: &mut Vec<Found<T>>,
) {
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
}

pub fn quoting(before: &str, quoted: &[u8], after: &str) -> Mistake {
    [before.as_bytes(), b"'", quoted, b"'", after.as_bytes()].concat()
}
