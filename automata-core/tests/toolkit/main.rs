//! The toolkit, through its public interface.

mod limits;
mod properties;
mod regexes;
mod support;
mod text;
mod worked;
