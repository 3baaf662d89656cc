//! What each option means.

use dc9::{Dialect, Settings};

use crate::dialects::{self, ProcessRules};
use crate::environment;
use crate::getopt::Action::{Set, Take};
use crate::getopt::{self, Argument, Mistake, Table, quoting, split};

#[derive(Clone, Copy)]
pub enum Answer {
    Help,
    Version,
}

#[derive(Default)]
pub struct Options {
    /// What to show, in place of running anything.
    pub answer: Option<Answer>,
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
    /// `~/.dcrc`, which need not exist.
    Startup,
    /// [`Options::parameters`]
    Parameters,
    Expression(Vec<u8>),
    File(Argument),
    Stdin,
    /// A file with a number on each line, or `-`.
    Column(Argument),
}

type Found = getopt::Found<Options>;

const TABLE: Table<Options> = &[
    ("column", 0, Take(|o, path| o.add(Source::Column(path)))),
    ("dialect", 0, Take(|_, name| dialects::named(name).map(drop).ok_or(dialects::NAMES))),
    ("digit-clamp", b'c', Set(|o| o.settings.clamp_digits = true)),
    ("expression", b'e', Take(|o, text| o.add(Source::Expression(text.into())))),
    ("extended-register", b'x', Set(|o| o.settings.long_register_names = true)),
    ("file", b'f', Take(|o, path| o.add(file(path)))),
    ("help", b'h', Set(|o| o.answer = Some(Answer::Help))),
    ("ibase", b'I', Take(|o, n| o.parameter(b'i', n))),
    ("interactive", b'i', Set(|o| o.interactive = true)),
    ("leading-zeroes", b'z', Set(|o| o.settings.leading_zero = true)),
    ("max-digits", 0, Take(|o, n| limit(n).map(|n| o.settings.max_digits = n))),
    ("max-recursion", 0, Take(|o, n| limit(n).map(|n| o.settings.max_recursion = n as usize))),
    ("no-digit-clamp", b'C', Set(|o| o.settings.clamp_digits = false)),
    ("no-edit", 0, Set(|o| o.no_edit = true)),
    ("no-line-length", b'L', Set(|o| o.settings.line_length = 0)),
    ("no-prompt", b'P', Set(|o| o.no_prompt = true)),
    // `?` never shows a prompt.
    ("no-read-prompt", b'R', Set(|_| {})),
    ("obase", b'O', Take(|o, n| o.parameter(b'o', n))),
    ("ordinary-numbers", b'N', Set(|o| o.settings.ordinary_numbers = true)),
    ("sandbox", 0, Set(|o| o.sandbox = true)),
    ("scale", b'S', Take(|o, n| o.parameter(b'k', n))),
    ("seed", b'E', Take(|o, n| o.parameter(b'j', n))),
    ("strict", 0, Set(|o| o.settings.strict = true)),
    ("trace", 0, Set(|o| o.settings.trace = true)),
    ("traditional", 0, Set(|o| o.settings.traditional = true)),
    ("version", b'V', Set(|o| o.answer = Some(Answer::Version))),
    ("version", b'v', Set(|o| o.answer = Some(Answer::Version))),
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
        let (index, range, wanted) = match command {
            b'k' => (0, 0..=i32::MAX as u64, "a number from 0 to 2147483647"),
            b'o' => (1, 2..=i32::MAX as u64, "a number from 2 to 2147483647"),
            b'j' => (2, 0..=0, "a decimal number"),
            _ if self.settings.traditional => (3, 2..=36, "a number from 2 to 36"),
            _ => (3, 2..=16, "a number from 2 to 16"),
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

    fn apply(&mut self, found: &[Found]) -> Result<(), Mistake> {
        for option in found {
            if self.answer.is_some() {
                break;
            }
            let (&(name, letter, ref action), value) = option.clone()?;
            if !has_option(self.settings.dialect, letter) {
                return Err(quoting("option ", &[b'-', letter], " needs --dialect=bsd"));
            }
            match action {
                Set(set) => set(self),
                Take(take) => take(self, value).map_err(|wanted| {
                    quoting(&format!("--{name} takes {wanted}, not "), value, "")
                })?,
            }
        }
        Ok(())
    }

    /// Moves the columns that no program follows to just before the first program. Refuses an `-I` that
    /// a column or `-N` would ignore.
    fn settle_data(&mut self) -> Result<(), Mistake> {
        let is_column = |source: &&Source| matches!(source, Source::Column(_));
        let first = self.sources.iter().take_while(is_column).count();
        let last = self.sources[first..].iter().rev().take_while(is_column).count();
        self.sources[first..].rotate_right(last);
        let is_decimal =
            self.settings.ordinary_numbers || self.sources.iter().any(|it| is_column(&it));
        match self.parameters[3].strip_suffix(b"i") {
            Some(radix)
                if is_decimal && radix != b"A" && environment::number(radix, 10) != Some(10) =>
            {
                Err(quoting("--ibase takes only 10 beside -N or --column, not ", radix, ""))
            }
            _ => Ok(()),
        }
    }
}

/// Whether a dialect has the option of this letter. `bsd` has them all.
fn has_option(dialect: Dialect, letter: u8) -> bool {
    let is_own = |dialect| ProcessRules::of(dialect).own_options.contains(&letter);
    is_own(dialect) || !is_own(Dialect::Bsd)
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
pub fn parse(arguments: &[Argument]) -> (Dialect, Result<Options, Mistake>) {
    let (found, operands) = split(TABLE, arguments);
    let value_of =
        |name| found.iter().flatten().rfind(|(it, _)| it.0 == name).map(|(_, value)| *value);
    let dialect = match (value_of("dialect"), environment::dialect()) {
        (Some(name), _) => Ok(dialects::named(name).unwrap_or_default()),
        (None, Some(name)) => dialects::named(name).ok_or_else(|| {
            quoting(&format!("DC_DIALECT takes {}, not ", dialects::NAMES), name, "")
        }),
        (None, None) => {
            let built_in = dialects::built_in().unwrap_or_default();
            let lacks_x = value_of("extended-register").is_some() && !has_option(built_in, b'x');
            Ok(if lacks_x { Dialect::Bsd } else { built_in })
        }
    };
    let in_force = *dialect.as_ref().unwrap_or(&Dialect::Gnu);
    // `--help` and `--version` answer whatever the environment holds.
    let mut alone = Options::default();
    alone.settings.dialect = in_force;
    if alone.apply(&found).is_ok() && alone.answer.is_some() {
        return (in_force, Ok(alone));
    }
    (in_force, dialect.and_then(|dialect| options(dialect, &found, operands)))
}

fn options(dialect: Dialect, found: &[Found], operands: Vec<Argument>) -> Result<Options, Mistake> {
    let (mut options, rules) = (Options::default(), ProcessRules::of(dialect));
    options.settings.dialect = dialect;
    options.settings.line_length = (rules.line_length)().unwrap_or(options.settings.line_length);
    let (mut has_program, mut stdin_follows) = (!operands.is_empty(), false);
    if rules.reads_switches {
        options.settings.clamp_digits = environment::switch("DC_DIGIT_CLAMP") == Some(true);
        stdin_follows = environment::switch("DC_EXPR_EXIT") == Some(false) && operands.is_empty();
        let arguments = environment::first_arguments().ok_or("DC_ENV_ARGS ends inside quotes")?;
        let (found, operands) = split(TABLE, &arguments);
        options.apply(&found)?;
        has_program |= !operands.is_empty();
        options.sources.extend(operands.into_iter().map(file));
    }
    has_program |= found.iter().flatten().any(|(it, _)| b"ef".contains(&it.1));
    // A range may depend on `--traditional`, wherever that stands.
    options.settings.traditional |= found.iter().flatten().any(|(it, _)| it.0 == "traditional");
    options.apply(found)?;
    stdin_follows |=
        (options.settings.traditional || rules.stdin_after_files) && !operands.is_empty();
    options.sources.extend(operands.into_iter().map(file));
    if (!has_program || stdin_follows) && options.sources.last() != Some(&Source::Stdin) {
        options.sources.push(Source::Stdin);
    }
    options.settle_data()?;
    if options.parameters.iter().any(|program| !program.is_empty()) {
        options.sources.insert(0, Source::Parameters);
    }
    if rules.has_startup_file && !options.sandbox {
        options.sources.insert(0, Source::Startup);
    }
    options.settings.shell = !options.sandbox;
    Ok(options)
}
