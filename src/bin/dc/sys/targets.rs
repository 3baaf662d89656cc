//! The one table of the constants that differ between systems. On a target that is not in it, dc
//! goes without the line editor.

use std::ffi::c_int;

/// Each field has the name that C gives it.
#[derive(Clone, Copy)]
pub struct Target {
    pub sigtstp: c_int,
    pub o_nonblock: c_int,
    pub tiocgwinsz: u32,
    pub tcsanow: c_int,
    pub icanon: u32,
    pub iexten: u32,
    pub echo: u32,
    /// Bytes between the flags and `c_cc`, and indices into that.
    pub gap: usize,
    pub veof: usize,
    pub verase: usize,
    pub vkill: usize,
    pub vwerase: usize,
    pub vmin: usize,
    pub vtime: usize,
}

const LINUX: Target = Target {
    sigtstp: 20,
    o_nonblock: 0x800,
    tiocgwinsz: 0x5413,
    tcsanow: 0,
    icanon: 2,
    iexten: 0x8000,
    echo: 8,
    gap: 1,
    veof: 4,
    verase: 2,
    vkill: 3,
    vwerase: 14,
    vmin: 6,
    vtime: 5,
};

const BSD: Target = Target {
    sigtstp: 18,
    o_nonblock: 4,
    tiocgwinsz: 0x4008_7468,
    tcsanow: 0,
    icanon: 0x100,
    iexten: 0x400,
    echo: 8,
    gap: 0,
    veof: 0,
    verase: 3,
    vkill: 5,
    vwerase: 4,
    vmin: 16,
    vtime: 17,
};

const MIPS_MUSL: Target = Target {
    sigtstp: 24,
    o_nonblock: 0x80,
    tiocgwinsz: BSD.tiocgwinsz,
    iexten: 0x100,
    veof: 16,
    vmin: 4,
    ..LINUX
};
const MIPS_GLIBC: Target = Target { tcsanow: 0x540E, ..MIPS_MUSL };
const POWERPC_GLIBC: Target = Target {
    tiocgwinsz: BSD.tiocgwinsz,
    icanon: 0x100,
    iexten: 0x400,
    vwerase: 10,
    vmin: 5,
    vtime: 7,
    ..LINUX
};
const POWERPC_MUSL: Target = Target { gap: 0, ..POWERPC_GLIBC };
const SPARC_GLIBC: Target =
    Target { sigtstp: 18, o_nonblock: 0x4000, tiocgwinsz: BSD.tiocgwinsz, vmin: 4, ..LINUX };

pub const TARGET: Option<Target> = {
    let bsd = cfg!(any(
        target_os = "freebsd",
        target_os = "netbsd",
        target_os = "openbsd",
        target_os = "macos"
    ));
    let linux = cfg!(any(target_os = "linux", target_os = "android"));
    let (glibc, musl) = (cfg!(target_env = "gnu"), cfg!(target_env = "musl"));
    let usual = cfg!(any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "arm",
        target_arch = "aarch64"
    )) || cfg!(any(
        target_arch = "riscv32",
        target_arch = "riscv64",
        target_arch = "s390x",
        target_arch = "loongarch64"
    ));
    let mips = cfg!(any(target_arch = "mips", target_arch = "mips64"));
    let powerpc = cfg!(any(target_arch = "powerpc", target_arch = "powerpc64"));
    match () {
        _ if bsd => Some(BSD),
        _ if linux && usual => Some(LINUX),
        _ if linux && mips && glibc => Some(MIPS_GLIBC),
        _ if linux && mips && musl => Some(MIPS_MUSL),
        _ if linux && powerpc && glibc => Some(POWERPC_GLIBC),
        _ if linux && powerpc && musl => Some(POWERPC_MUSL),
        _ if linux && cfg!(target_arch = "sparc64") && glibc => Some(SPARC_GLIBC),
        _ => None,
    }
};

#[cfg(test)]
#[path = "tests.rs"]
mod tests;
