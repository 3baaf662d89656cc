//! The tests of the library and the binary, with a module for each subject.

#[cfg_attr(not(feature = "editor"), allow(dead_code))]
mod helpers;
#[path = "../kit/mod.rs"]
#[allow(dead_code, reason = "some of it is only for the fuzz targets and the tools")]
mod kit;

#[cfg(feature = "fast")]
mod allocation;
mod bc;
mod commands;
mod corpus;
mod docs;
#[cfg(feature = "editor")]
mod editor;
mod failures;
mod generated;
mod host;
mod library;
mod number;
mod ordinary;
mod recorded;
#[cfg(feature = "editor")]
mod sharing;
mod streams;
mod terminal;
#[cfg(feature = "editor")]
mod tmux;
mod tools;

#[global_allocator]
static ALLOCATOR: kit::counting::Counting = kit::counting::Counting;
