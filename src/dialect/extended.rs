//! The rules of the dialects that add commands, such as else-branches, and change many others.

pub struct Extensions {
    /// The bytes that start a command which is added or changed. Any other byte is an error, unless
    /// all dialects share its command.
    pub commands: &'static [u8],
    /// `1.5e3` is a number, and the output radixes 0 and 1 print numbers with an exponent.
    pub exponents: bool,
    /// Digits are always clamped to the radix. A lone one, which is not, may have zeros in front and
    /// a point behind.
    pub always_clamps: bool,
    pub input_radix_max: u32,
    /// In a string a backslash is dropped, and protects the next byte.
    pub backslash_protects: bool,
    /// A newline can name a register, and a long name can be empty or start with a digit or `_`.
    pub loose_names: bool,
    /// The letters that `p`, `n` and `f` decode after a backslash.
    pub escapes: &'static [u8],
    /// `n` is `p`, and `P` pops nothing.
    pub printing_keeps: bool,
    pub columns: Columns,
    /// `Z` of a zero is its scale, unless that is 0.
    pub zero_is_as_long_as_its_scale: bool,
    /// `X` and `:` refuse a string, `a` and `P` a negative number, and `|` any places but a zero's.
    pub narrow_operands: bool,
    /// `?` refuses an empty line, and the end of the input.
    pub needs_a_line: bool,
    /// `Q` exits only if it asks for just one level more than are running. More are an error.
    pub exits_by_exact_count: bool,
}

impl super::Rules {
    /// Whether this command is among the extensions.
    pub fn extends(&self, command: u8) -> bool {
        self.extensions.is_some_and(|extensions| extensions.commands.contains(&command))
    }
}

/// Where a long number breaks.
#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    /// Two short of the line length, counted from the start of the line.
    FromLineStart,
    /// One short of it, counted from the end of the last number or the last `\n` in a string. Strings
    /// that `P` prints do not count, and a count that is already past the place never breaks.
    FromLastNumber,
}

pub const BSD: Extensions = Extensions {
    commands: b"<=>!L:;pnPf^|GN({RrZaiok?Q_b$@Hh)}Mmut,TUVW'\"jJyYg\x0B\x0C",
    exponents: true,
    always_clamps: false,
    input_radix_max: 16,
    backslash_protects: true,
    loose_names: false,
    escapes: b"abefnqrt\\",
    printing_keeps: false,
    columns: Columns::FromLineStart,
    zero_is_as_long_as_its_scale: true,
    narrow_operands: false,
    needs_a_line: true,
    exits_by_exact_count: false,
};

pub const BUSYBOX: Extensions = Extensions {
    commands: b"<=>!L:;pnPf^|GN({RrZaiok?QX",
    exponents: false,
    always_clamps: true,
    input_radix_max: 36,
    backslash_protects: false,
    loose_names: true,
    escapes: b"abefnrt\\",
    printing_keeps: true,
    columns: Columns::FromLastNumber,
    zero_is_as_long_as_its_scale: false,
    narrow_operands: true,
    needs_a_line: false,
    exits_by_exact_count: true,
};
