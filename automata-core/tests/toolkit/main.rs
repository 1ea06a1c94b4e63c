//! The toolkit, through its public interface.

mod drawings;
mod jflap;
mod limits;
mod notes;
mod properties;
mod regexes;
mod support;
mod table_filling;
mod tables;
mod text;
mod textbook;
mod worked;
