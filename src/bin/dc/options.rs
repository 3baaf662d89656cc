//! What each option means.

use dc9::{Dialect, Settings};

use crate::dialects::{self, ProcessRules};
use crate::environment;
use crate::getopt::{self, Argument, Mistake, Table, quoting, split};
use Action::{Answer, Set, Take};

pub enum Request {
    Run(Options),
    Help,
    Version,
}

#[derive(Default)]
pub struct Options {
    /// In the order in which they run.
    pub sources: Vec<Source>,
    pub settings: Settings,
    pub interactive: bool,
    pub sandbox: bool,
    pub no_prompt: bool,
    pub no_edit: bool,
    /// The first `k`, `o`, `j` and `i`, as programs. The radix is last, so the others are decimal.
    pub parameters: [Vec<u8>; 4],
}

#[derive(PartialEq)]
pub enum Source {
    Expression(Vec<u8>),
    File(Argument),
    Stdin,
    /// A file of numbers, or `-`.
    Data(Argument),
    /// The same, with one number to a line.
    Column(Argument),
}

#[derive(Clone, Copy)]
enum Action {
    Set(fn(&mut Options)),
    /// Takes a value, or says what it should have been.
    Take(fn(&mut Options, Argument) -> Result<(), &'static str>),
    Answer(fn() -> Request),
}

type Definition = getopt::Definition<Action>;
type Found = getopt::Found<Action>;

const TABLE: Table<Action> = Table {
    groups: [&ABBREVIATED, &IN_FULL, &BY_DIALECT],
    takes_value: |action| matches!(action, Take(_)),
};

/// These alone may be abbreviated, so that no new option makes an abbreviation ambiguous.
const ABBREVIATED: [Definition; 11] = [
    ("expression", b'e', Take(|o, text| o.add(Source::Expression(text.into())))),
    ("file", b'f', Take(|o, path| o.add(file(path)))),
    ("help", b'h', Answer(|| Request::Help)),
    ("interactive", b'i', Set(|o| o.interactive = true)),
    ("max-digits", 0, Take(|o, n| limit(n).map(|n| o.settings.max_digits = n))),
    ("max-recursion", 0, Take(|o, n| limit(n).map(|n| o.settings.max_recursion = n as usize))),
    ("sandbox", 0, Set(|o| o.sandbox = true)),
    ("strict", 0, Set(|o| o.settings.strict = true)),
    ("trace", 0, Set(|o| o.settings.trace = true)),
    ("traditional", 0, Set(|o| o.settings.traditional = true)),
    ("version", b'V', Answer(|| Request::Version)),
];

const IN_FULL: [Definition; 10] = [
    ("column", 0, Take(|o, path| o.add(Source::Column(path)))),
    ("data", 0, Take(|o, path| o.add(Source::Data(path)))),
    ("dialect", 0, Take(|_, name| dialects::named(name).map(drop).ok_or(dialects::NAMES))),
    ("ibase", b'I', Take(|o, n| o.parameter(b'i', n))),
    ("leading-zeroes", b'z', Set(|o| o.settings.leading_zero = true)),
    ("no-edit", 0, Set(|o| o.no_edit = true)),
    ("no-line-length", b'L', Set(|o| o.settings.line_length = 0)),
    ("obase", b'O', Take(|o, n| o.parameter(b'o', n))),
    ("ordinary-numbers", b'N', Set(|o| o.settings.ordinary_numbers = true)),
    ("scale", b'S', Take(|o, n| o.parameter(b'k', n))),
];

const BY_DIALECT: [Definition; 7] = [
    ("digit-clamp", b'c', Set(|o| o.settings.clamp_digits = true)),
    ("extended-register", b'x', Set(|o| o.settings.long_register_names = true)),
    ("no-digit-clamp", b'C', Set(|o| o.settings.clamp_digits = false)),
    ("no-prompt", b'P', Set(|o| o.no_prompt = true)),
    // `?` never shows a prompt.
    ("no-read-prompt", b'R', Set(|_| {})),
    ("seed", b'E', Take(|o, n| o.parameter(b'j', n))),
    ("version", b'v', Answer(|| Request::Version)),
];

impl Options {
    fn add(&mut self, source: Source) -> Result<(), &'static str> {
        match (self.sources.last_mut(), source) {
            (Some(Source::Expression(last)), Source::Expression(next))
                if ProcessRules::of(self.settings.dialect).joins_expressions =>
            {
                last.push(b'\n');
                last.extend_from_slice(&next);
            }
            (_, source) => self.sources.push(source),
        }
        Ok(())
    }

    fn parameter(&mut self, command: u8, value: Argument) -> Result<(), &'static str> {
        let widest = if self.settings.traditional { 36 } else { 16 };
        let (index, range, wanted) = match command {
            b'k' => (0, 0..=i32::MAX as u64, "a number from 0 to 2147483647"),
            b'o' => (1, 2..=i32::MAX as u64, "a number from 2 to 2147483647"),
            b'j' => (2, 0..=0, "a decimal number"),
            _ => (
                3,
                2..=widest,
                if widest > 16 { "a number from 2 to 36" } else { "a number from 2 to 16" },
            ),
        };
        let takes_numerals = ProcessRules::of(self.settings.dialect).takes_numerals;
        let text = if takes_numerals && value.is_empty() { b"0" } else { value };
        let fits = if takes_numerals {
            let mut others = text.iter().filter(|byte| !matches!(byte, b'0'..=b'9' | b'A'..=b'F'));
            text != b"." && matches!((others.next(), others.next()), (None | Some(b'.'), None))
        } else {
            environment::number(text, 10).is_some_and(|n| range.contains(&n))
        };
        self.parameters[index] = [text, &[command]].concat();
        if fits { Ok(()) } else { Err(wanted) }
    }

    fn apply(&mut self, found: Vec<Found>) -> Result<Option<Request>, Mistake> {
        for option in found {
            let (&(name, letter, action), value) = option?;
            if BY_DIALECT.iter().any(|only| only.1 == letter)
                && !ProcessRules::of(self.settings.dialect).own_options.contains(&letter)
            {
                return Err(quoting("option ", &[b'-', letter], " needs --dialect=bsd"));
            }
            match action {
                Set(set) => set(self),
                Answer(request) => return Ok(Some(request())),
                Take(take) => take(self, value).map_err(|wanted| {
                    quoting(&format!("--{name} takes {wanted}, not "), value, "")
                })?,
            }
        }
        Ok(None)
    }
}

fn file(path: Argument) -> Source {
    if path == b"-" { Source::Stdin } else { Source::File(path) }
}

/// One too large to hold is as good as the largest.
fn limit(text: Argument) -> Result<u32, &'static str> {
    match environment::number(text, 10) {
        Some(limit @ 1..) => Ok(limit.try_into().unwrap_or(u32::MAX)),
        _ => Err("a whole number of at least 1"),
    }
}

/// The dialect comes first, since it decides what the rest means, and the status of a mistake.
pub fn parse(arguments: &[Argument]) -> (Dialect, Result<Request, Mistake>) {
    let (found, operands) = split(&TABLE, arguments);
    let value_of =
        |name| found.iter().flatten().rfind(|(it, _)| it.0 == name).map(|(_, value)| *value);
    let named = match (value_of("dialect"), environment::dialect()) {
        (Some(name), _) => Some(dialects::named(name).unwrap_or_default()),
        (None, Some(name)) => match dialects::named(name) {
            Some(dialect) => Some(dialect),
            None => {
                let wanted = format!("DC_DIALECT takes {}, not ", dialects::NAMES);
                return (Dialect::Gnu, Err(quoting(&wanted, name, "")));
            }
        },
        (None, None) => {
            let built_in = dialects::BUILT_IN.map(|(_, dialect)| dialect);
            let has_x = ProcessRules::of(built_in.unwrap_or_default()).own_options.contains(&b'x');
            let lacks_x = value_of("extended-register").is_some() && !has_x;
            if lacks_x { Some(Dialect::Bsd) } else { built_in }
        }
    };
    (named.unwrap_or_default(), request(named, found, operands))
}

fn request(
    named: Option<Dialect>,
    found: Vec<Found>,
    operands: Vec<Argument>,
) -> Result<Request, Mistake> {
    let dialect = named.unwrap_or_default();
    let (mut options, rules) = (Options::default(), ProcessRules::of(dialect));
    options.settings.dialect = dialect;
    options.settings.levels_hint = named.is_none();
    options.settings.line_length = (rules.line_length)().unwrap_or(options.settings.line_length);
    let (mut has_program, mut stdin_follows) = (!operands.is_empty(), false);
    if rules.reads_switches {
        options.settings.clamp_digits = environment::switch("DC_DIGIT_CLAMP") == Some(true);
        stdin_follows = environment::switch("DC_EXPR_EXIT") == Some(false) && operands.is_empty();
        let arguments = environment::first_arguments().ok_or("DC_ENV_ARGS ends inside quotes")?;
        let (found, operands) = split(&TABLE, &arguments);
        if let Some(request) = options.apply(found)? {
            return Ok(request);
        }
        has_program |= !operands.is_empty();
        options.sources.extend(operands.into_iter().map(file));
    }
    has_program |= found.iter().flatten().any(|(it, _)| b"ef".contains(&it.1));
    // A range may depend on `--traditional`, wherever that stands.
    options.settings.traditional |= found.iter().flatten().any(|(it, _)| it.0 == "traditional");
    if let Some(request) = options.apply(found)? {
        return Ok(request);
    }
    stdin_follows |=
        (options.settings.traditional || rules.stdin_after_files) && !operands.is_empty();
    options.sources.extend(operands.into_iter().map(file));
    if (!has_program || stdin_follows) && options.sources.last() != Some(&Source::Stdin) {
        options.sources.push(Source::Stdin);
    }
    options.settings.shell = !options.sandbox;
    Ok(Request::Run(options))
}
