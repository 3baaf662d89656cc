//! The one table of what each dialect changes. Other code asks for a rule, never for the dialect.

pub mod extended;
mod names;

use extended::{BSD, BUSYBOX, Extensions};

/// The dc that a [`Machine`](crate::Machine) emulates.
///
/// ```
/// use dc9::{Dialect, Machine, Memory, Outcome, Settings};
///
/// let (mut settings, mut host) = (Settings::default(), Memory::default());
/// settings.dialect = Dialect::Bsd;
/// let outcome = Machine::new(settings).run_expression("example", b"1.5e3 7R p", &mut host);
/// assert_eq!((outcome, &host.output[..]), (Outcome::Finished, &b"1500\n"[..]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// GNU dc 1.4.1, corrected where it contradicts its manual.
    #[default]
    Gnu,
    /// GNU dc 1.4.1, with its faults in `q` and `Q`.
    Gnu14,
    /// Unix dc, and code from `bc -c`.
    Unix,
    /// Gavin Howard's dc, as on FreeBSD and macOS. The first error ends a run.
    Bsd,
    /// GNU dc 1.5, by its published rules. It has not been run against that dc.
    Gnu15,
    /// BusyBox's dc of any precision. The first error ends a run.
    Busybox,
}

/// How `q` and `Q` count a tail call.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Levels {
    /// As a level only within the running frame. Each frame outside that is one level.
    #[default]
    ByFrame,
    /// As any other call.
    EveryCall,
    /// As a level only if some byte follows it.
    NotLastBytes,
}

#[derive(Clone, Copy, Default)]
pub struct Rules {
    pub levels: Levels,
    /// The text of an expression is a level too.
    pub expression_is_level: bool,
    /// A `q` or `Q` that reaches no further than the running frame leaves nothing.
    pub stays_in_frame: bool,
    /// `v` of 0 or 1 has scale 0.
    pub trivial_roots: bool,
    /// `<221>` names the register of that byte.
    pub numbered_registers: bool,
    /// `l` and `L` push a level's array along with its value.
    pub arrays_are_values: bool,
    /// `l` of a function that bc has not defined is an error.
    pub bc_functions: bool,
    /// A command that fails keeps its operands, and a comparison that fails runs nothing.
    pub failure_changes_nothing: bool,
    /// `R` refuses a string, and `^` an exponent between 0 and 1 in size. `Q` takes 0.
    pub checks_operands: bool,
    /// `?` at the end of the input ends the run.
    pub ends_with_input: bool,
    /// `P` of zero writes nothing.
    pub zero_has_no_bytes: bool,
    /// If there are any, the parser asks `syntax::extended` first, and `machine::extended` runs them.
    pub extensions: Option<&'static Extensions>,
    /// White space may follow the line break inside a number.
    pub indented_numbers: bool,
    pub errors_end_run: bool,
}

impl Dialect {
    pub(crate) fn rules(self) -> Rules {
        let gnu = Rules { trivial_roots: true, ..Rules::default() };
        let extended =
            Rules { levels: Levels::EveryCall, errors_end_run: true, ..Rules::default() };
        match self {
            Self::Gnu => gnu,
            Self::Gnu14 => Rules { expression_is_level: true, stays_in_frame: true, ..gnu },
            Self::Gnu15 => Rules {
                levels: Levels::EveryCall,
                expression_is_level: true,
                failure_changes_nothing: true,
                checks_operands: true,
                ends_with_input: true,
                ..gnu
            },
            Self::Unix => Rules {
                levels: Levels::NotLastBytes,
                trivial_roots: false,
                numbered_registers: true,
                arrays_are_values: true,
                bc_functions: true,
                zero_has_no_bytes: true,
                ..gnu
            },
            Self::Bsd => Rules { extensions: Some(&BSD), indented_numbers: true, ..extended },
            Self::Busybox => Rules { extensions: Some(&BUSYBOX), ..extended },
        }
    }
}
