//! The recorded cases of `tests/cases/`, whose form `checks/recorded.rs` describes.

mod common;
#[path = "checks/gnu.rs"]
mod gnu;
#[path = "checks/recorded.rs"]
mod recorded;

use std::path::Path;

fn check(binary: &Path, marks: &str) {
    let files = recorded::files(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases").as_ref());
    let cases = Vec::from_iter(files.iter().flat_map(|file| recorded::cases(file, marks)));
    let failures =
        recorded::Dc::new(vec![binary.into()]).failures(&cases, &common::Folder::new().0);
    assert!(!cases.is_empty() && failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn dc9_gives_the_recorded_answers() {
    check(&common::binary(), "$%&");
}

#[test]
fn gnu_dc_gives_those_marked_as_shared() {
    if let Some(gnu) = common::gnu_or_say_so(gnu::find(), "the recorded cases") {
        check(gnu, "$");
    }
}

#[test]
fn howards_dc_gives_those_marked_as_shared() {
    match std::env::var_os("DC9_HOWARD") {
        Some(howard) => check(howard.as_ref(), "&"),
        None => common::say_left_out("the recorded cases on Howard's dc, as DC9_HOWARD is not set"),
    }
}
