//! The classes of bytes in a program.

/// The UTF-8 byte-order mark. It is white space, like the bytes of [`is_blank`].
pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// What C calls white space, except for the newline.
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0B'..=b'\r')
}

pub fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

pub fn digit_value(byte: u8) -> Option<u8> {
    match byte {
        b'0'..=b'9' => Some(byte - b'0'),
        b'A'..=b'F' => Some(byte - b'A' + 10),
        _ => None,
    }
}
