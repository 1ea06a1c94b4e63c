//! The toolkit, through its public interface.

mod drawings;
mod jflap;
mod limits;
mod properties;
mod regexes;
mod support;
mod table_filling;
mod text;
mod textbook;
mod worked;
