//! What to say after a well-known mistake.

use super::Run;
use super::calls::Landing;
use crate::dialect::Dialect;
use crate::error::{Error, Result};

impl Run<'_> {
    /// For the command that has just failed.
    pub(super) fn write_hints(&mut self, error: &Error) -> Result<()> {
        if let Some(hint) = self.hint_for(error) {
            self.port.hint(hint)?;
        }
        let has_no_place =
            !self.frames.is_empty() && !self.settings.strict && *error != Error::Interrupted;
        if self.settings.hints
            && has_no_place
            && !std::mem::replace(&mut self.state.has_hinted_at_strict, true)
        {
            self.port.hint("this was in a macro, and --strict says where")?;
        }
        Ok(())
    }

    fn hint_for(&mut self, error: &Error) -> Option<&'static str> {
        match error {
            Error::UnknownCharacter(character) => lookalike(*character),
            Error::NotData(_) => hint_for_data(self.program.reader().command()),
            _ if !self.settings.hints && !self.settings.strict => None,
            Error::Precision | Error::OutputRadix | Error::ArrayIndex if self.too_large => {
                Some("it can be at most 2147483647")
            }
            Error::StackEmpty | Error::Unimplemented(_) | Error::BadNumeral => {
                self.hint_from_text(error)
            }
            _ => None,
        }
    }

    /// For a byte that was not meant as a command at all.
    fn hint_from_text(&mut self, error: &Error) -> Option<&'static str> {
        let (&command, before) = self.program.source_so_far(&self.frames).split_last()?;
        let is_digit = |byte: &u8| byte.is_ascii_hexdigit() || *byte == b'.';
        let follows_digit = before.last().is_some_and(is_digit);
        let follows_capital_e = before.ends_with(b"E");
        let has_letters = self.state.input_radix > 10;
        let is_unknown = matches!(error, Error::Unimplemented(_));
        let could_use_option = !self.settings.ordinary_numbers && !has_letters;
        Some(match command {
            b'+' | b'-' if could_use_option && follows_capital_e && self.digit_follows(0) => {
                EXPONENT
            }
            b'-' if could_use_option && self.digit_follows(0) => {
                "a negative number starts with _, as in _5; to write -5, use -N"
            }
            b'-' if self.digit_follows(0) => "a negative number starts with _, as in _5",
            b'e' if could_use_option && follows_digit && self.exponent_follows() => EXPONENT,
            b',' if follows_digit && self.digit_follows(0) => SEPARATOR,
            b'a'..=b'f' if has_letters => CAPITALS,
            b'a'..=b'f' if is_unknown && (follows_digit || self.digit_follows(0)) => CAPITALS,
            _ => return None,
        })
    }

    fn digit_follows(&mut self, ahead: usize) -> bool {
        self.byte_ahead(ahead).is_some_and(|byte| byte.is_ascii_digit() || byte == b'.')
    }

    fn exponent_follows(&mut self) -> bool {
        let sign = usize::from(matches!(self.byte_ahead(0), Some(b'+' | b'-')));
        self.digit_follows(sign)
    }

    /// A byte after the command. The top level reads it if need be, so that a hint does not depend
    /// on how the input was split. The message itself is out by then.
    fn byte_ahead(&mut self, ahead: usize) -> Option<u8> {
        match self.frames.last() {
            Some(frame) => frame.text.bytes().get(frame.end() + ahead).copied(),
            None => self.parse(|parser| parser.source.peek_at(ahead)).unwrap_or_else(|failure| {
                // An interrupt or a failed read is for the next command to find.
                self.program.reader().failure = Some(failure);
                None
            }),
        }
    }

    /// For a `?` that has found the end of the input. A loop that does so again and again was
    /// nearly always written for GNU dc 1.5.
    pub(super) fn hint_of_end(&mut self) -> Result<()> {
        self.state.ends_found += 1;
        let is_asked_for = self.settings.levels_hint && self.settings.dialect == Dialect::Gnu;
        if is_asked_for && self.state.ends_found == 100 { self.port.hint(END) } else { Ok(()) }
    }

    /// For a `q` or `Q` that is about to land at `ours`. Until the first hint, GNU dc 1.4 has
    /// run the same commands, and so has the same frames.
    pub(super) fn hint_of_levels(&mut self, ours: Landing, levels: u64, exits: bool) -> Result<()> {
        let theirs = self.landing_by_frame(levels)?;
        if self.next_command_after(ours, exits)? == self.next_command_after(theirs, exits)? {
            return Ok(());
        }
        self.state.owes_levels_hint = false;
        self.port.hint(LEVELS)
    }

    /// The same for all landings that lead to one command. `None` is for none at all.
    fn next_command_after(&mut self, landing: Landing, exits: bool) -> Result<Option<Landing>> {
        let has_ended = self.frames.last().is_some_and(|running| running.has_ended());
        let is_expression = self.program.is_expression;
        let kept = match landing {
            Landing::Nowhere => Some(self.frames.len() - usize::from(has_ended)),
            Landing::Frames(count) => Some(count),
            Landing::TooFewLevels if exits => return Ok(None),
            Landing::TooFewLevels if !is_expression => Some(0),
            Landing::TooFewLevels | Landing::End => None,
        };
        Ok(match kept {
            Some(count) if count > 0 || !is_expression || !self.has_program_ended()? => {
                Some(Landing::Frames(count))
            }
            _ => self.port.host.program_follows().then_some(Landing::End),
        })
    }
}

const EXPONENT: &str = "to read an exponent, as in 1.5e+03, use -N";
const CAPITALS: &str = "the digits A to F are capitals";
const SEPARATOR: &str = "a number has no digit separator";
const END: &str = "? keeps finding the end of the input; \
    for a program that is to end there, use --dialect=gnu-1.5";
const LEVELS: &str = "GNU dc 1.4 would go on from another place after this q or Q; \
    for a program that was written for it, use --dialect=gnu-1.4";

fn is_like_minus(character: char) -> bool {
    matches!(character, '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{FE58}' | '\u{FE63}' | '\u{FF0D}')
}

fn is_like_space(character: char) -> bool {
    matches!(character, '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}')
}

/// Characters that web pages and word processors put in place of dc's.
fn lookalike(character: char) -> Option<&'static str> {
    Some(match character {
        _ if is_like_minus(character) => "type - to subtract, or _ to start a negative number",
        _ if is_like_space(character) => "type a plain space",
        '\u{D7}' | '\u{B7}' | '\u{2217}' | '\u{22C5}' => "type * to multiply",
        '\u{F7}' | '\u{2044}' | '\u{2215}' => "type / to divide",
        _ => return None,
    })
}

/// For a word or a line that is no number.
fn hint_for_data(wrong: &[u8]) -> Option<&'static str> {
    let text = Vec::from_iter(String::from_utf8_lossy(wrong).chars());
    let has = |is_it: fn(char) -> bool| text.iter().copied().any(is_it);
    let has_between_digits = |is_it: fn(char) -> bool| {
        text.windows(3).any(|it| it[0].is_ascii_digit() && is_it(it[1]) && it[2].is_ascii_digit())
    };
    Some(match () {
        () if has_between_digits(is_like_space) => {
            "a number has no digit separator, and this has a no-break space"
        }
        () if text.contains(&',') || has_between_digits(|it| it == ' ') => SEPARATOR,
        () if has(is_like_space) => "this has a no-break space",
        () if has(is_like_minus) => {
            "this has a typographic dash; a minus is -, or with --column U+2212"
        }
        () => return None,
    })
}
