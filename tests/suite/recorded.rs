//! The recorded cases of `tests/cases/`, whose form `kit/recorded/cases.rs` describes.

use std::ffi::OsString;

use crate::helpers;
use crate::kit::oracles::{busybox, gnu};
use crate::kit::recorded::cases::{self, Dc, MARKS};

fn check(dc: &[OsString], marks: &str) {
    let files = cases::files(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases").as_ref());
    let cases = Vec::from_iter(files.iter().flat_map(|file| cases::cases(file, marks)));
    let failures = Dc::new(dc.into()).failures(&cases, &helpers::folder().0);
    assert!(!cases.is_empty() && failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn dc9_gives_the_recorded_answers() {
    check(&[helpers::binary().into()], MARKS);
}

#[test]
fn gnu_dc_gives_those_marked_as_shared() {
    if let Some(gnu) = helpers::gnu_or_say_so(gnu::find(), "the recorded cases") {
        check(&[gnu.into()], "$");
    }
}

#[test]
fn busybox_gives_those_marked_as_shared() {
    if let Some(busybox) = helpers::or_say_so(busybox::find(), "the cases on BusyBox 1.35") {
        check(&[busybox.into(), "dc".into()], "*");
    }
}

#[test]
fn howards_dc_gives_those_marked_as_shared() {
    match std::env::var_os("DC9_HOWARD") {
        Some(howard) => check(&[howard], "&"),
        None => {
            helpers::say_left_out("the recorded cases on Howard's dc, as DC9_HOWARD is not set")
        }
    }
}
