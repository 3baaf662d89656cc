//! The terminal's modes. Editing takes over only its line buffer and its echo. Signal keys, flow
//! control, parity and all else stay as the user has set them.

use std::cell::Cell;
use std::io;

use super::c::{self, Flags, Request, Termios};
use super::targets::{TARGET, Target};

thread_local! {
    /// The modes to go back to, while a line is being edited.
    static USUAL: Cell<Option<Termios>> = const { Cell::new(None) };
}

fn modes() -> io::Result<(Termios, Target)> {
    let target = TARGET.ok_or(io::ErrorKind::Unsupported)?;
    let mut modes = Termios { line_flags: [0; 3], local_flags: 0, rest: [0; 240] };
    if c::tcgetattr(0, &mut modes) == 0 {
        Ok((modes, target))
    } else {
        Err(io::Error::last_os_error())
    }
}

/// Not if the terminal's user has turned its echo off: the editor would show what is typed.
pub fn can_edit() -> bool {
    // In the background this stops dc, which must not take the shell's modes for its own.
    c::tcdrain(0);
    modes().is_ok_and(|(modes, target)| modes.local_flags & Flags::from(target.echo) != 0)
}

pub fn terminal_columns() -> Option<usize> {
    let mut size = [0u16; 4];
    // SAFETY: this request writes one `winsize`: rows, columns and two more u16.
    let status = unsafe { c::ioctl(1, TARGET?.tiocgwinsz as Request, size.as_mut_ptr()) };
    (status == 0 && size[1] > 0).then_some(size[1].into())
}

/// The bytes that `stty` calls eof, erase, kill and werase. Each is 0 or 255 if it is off.
pub type EditingKeys = [u8; 4];

/// While this lives, the terminal hands over each key at once, and does not show it.
pub struct EditingMode(pub EditingKeys);

impl EditingMode {
    pub fn enter() -> io::Result<Self> {
        let (usual, target) = modes()?;
        let mut editing = usual;
        editing.local_flags &= !Flags::from(target.icanon | target.iexten | target.echo);
        let controls = &mut editing.rest[target.gap..];
        let keys =
            [target.veof, target.verase, target.vkill, target.vwerase].map(|key| controls[key]);
        (controls[target.vmin], controls[target.vtime]) = (1, 0);
        if c::tcsetattr(0, target.tcsanow, &editing) != 0 {
            return Err(io::Error::last_os_error());
        }
        USUAL.set(Some(usual));
        Ok(Self(keys))
    }
}

impl Drop for EditingMode {
    fn drop(&mut self) {
        restore_terminal();
    }
}

/// Also for an end that drops nothing. It does not allocate.
pub fn restore_terminal() {
    if let Some((usual, target)) = USUAL.take().zip(TARGET) {
        c::tcsetattr(0, target.tcsanow, &usual);
    }
}
