//! The command line.

use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

use dc9::Dialect;

const DIALECTS: [(&str, Dialect); 5] = [
    ("gnu", Dialect::Gnu),
    ("gnu-1.4", Dialect::Gnu14),
    ("gnu-1.5", Dialect::Gnu15),
    ("unix", Dialect::Unix),
    ("bsd", Dialect::Bsd),
];

#[derive(Default)]
pub struct Options {
    pub command: Vec<OsString>,
    pub dialect: Dialect,
    pub dialect_name: &'static str,
    pub seed: u64,
    pub count: u64,
    pub stderr: bool,
    pub status: bool,
    pub without: String,
    pub no_errors: bool,
    pub timeout: Duration,
}

impl Options {
    /// `None` asks for the help.
    pub fn parse(arguments: &[OsString]) -> Result<Option<Self>, String> {
        let mut options = Self {
            dialect_name: "gnu",
            seed: RandomState::new().hash_one(0) % 1_000_000,
            count: 2000,
            timeout: Duration::from_secs(1),
            ..Self::default()
        };
        let mut rest = arguments.iter();
        for argument in rest.by_ref().take_while(|&argument| argument != "--") {
            match &*argument.to_string_lossy() {
                "--help" | "-h" => return Ok(None),
                text => options.set(text).ok_or(format!("bad option '{text}'; try --help"))?,
            }
        }
        options.command = rest.cloned().collect();
        if options.command.is_empty() {
            return Err("name the other dc after --, or try --help".into());
        }
        Ok(Some(options))
    }

    fn set(&mut self, option: &str) -> Option<()> {
        match option.split_once('=') {
            None if option == "--stderr" => self.stderr = true,
            None if option == "--status" => self.status = true,
            None if option == "--no-errors" => self.no_errors = true,
            Some(("--dialect", name)) => {
                (self.dialect_name, self.dialect) = DIALECTS.into_iter().find(|it| it.0 == name)?
            }
            Some(("--seed", number)) => self.seed = number.parse().ok()?,
            Some(("--count", number)) => self.count = number.parse().ok().filter(|&n| n > 0)?,
            Some(("--without", commands)) => self.without += commands,
            Some(("--timeout", seconds)) => {
                let seconds = seconds.parse().ok().filter(|s| (0.001..=86_400.0).contains(s))?;
                self.timeout = Duration::from_secs_f64(seconds);
            }
            _ => return None,
        }
        Some(())
    }
}
