//! What stands in front of the line.

/// Output on one row beyond this many bytes is not kept for drawing again.
const ROW_MAX: usize = 1 << 16;

/// What dc has written on the cursor's row.
#[derive(Clone, Default)]
pub struct Row {
    pub bytes: Vec<u8>,
    /// Whether that is all. At dc's start and after `!`, other programs' text may come first.
    pub is_whole: bool,
}

/// How many cells something takes.
#[derive(Clone, Copy)]
pub struct Width {
    pub most: usize,
    pub is_exact: bool,
}

impl Row {
    pub fn empty() -> Self {
        Self { bytes: Vec::new(), is_whole: true }
    }

    pub fn note(&mut self, output: &[u8]) {
        let end = output.iter().rposition(|&byte| matches!(byte, b'\n' | b'\r'));
        if end.is_some() {
            *self = Self::empty();
        } else if self.bytes.len() > ROW_MAX {
            *self = Self::default();
        }
        self.bytes.extend_from_slice(&output[end.map_or(0, |end| end + 1)..]);
    }

    /// Colours and titles have none. No character takes more cells than it has bytes, but a control
    /// character may move the cursor anywhere.
    pub fn width(&self) -> Width {
        let mut width = Width { most: 0, is_exact: true };
        let mut rest = &self.bytes[..];
        while let [first, after @ ..] = rest {
            rest = after;
            match first {
                0x1B if colour_or_title(after) > 0 => rest = &after[colour_or_title(after)..],
                // The bell, and readline's marks round what has no width.
                1 | 2 | 7 => {}
                b' '..=b'~' => width.most += 1,
                0x80.. => width = Width { most: width.most + 1, is_exact: false },
                _ => return Width { most: ROW_MAX, is_exact: false },
            }
        }
        width
    }
}

/// The length of such a sequence after its Escape, or 0.
fn colour_or_title(bytes: &[u8]) -> usize {
    let last = match bytes {
        // `tput sgr0` has this.
        [b'(', b'B', ..] => Some(1),
        [b'[', ..] => (1..bytes.len()).find(|&at| bytes[at] > b';').filter(|&at| bytes[at] == b'm'),
        [b']', ..] => (1..bytes.len()).find(|&at| bytes[at] == 7 || bytes[at - 1] == 0x1B),
        _ => None,
    };
    last.map_or(0, |last| last + 1)
}
