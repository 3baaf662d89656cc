use dc9::Dialect;

pub const DIALECTS: [Dialect; 5] =
    [Dialect::Gnu, Dialect::Gnu14, Dialect::Unix, Dialect::Bsd, Dialect::Gnu15];
