//! A crate that uses lexgen itself is not changed by sharing a build with this one.

use std::io::Read;
use std::ops::Deref;

use lexgen::{Source, Span};

#[test]
fn read_is_still_that_of_io() {
    let (mut bytes, mut buffer) = (&b"abc"[..], [0; 2]);
    assert_eq!(bytes.read(&mut buffer).unwrap(), 2);
    assert_eq!(bytes.slice(0..1), Some(&b"c"[..]));
}

/// It needs no `read`, and no other `impl` covers it for being a pointer.
struct Upper(String);

impl Deref for Upper {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Source for Upper {
    type Slice<'a> = String;

    fn len(&self) -> usize {
        self.0.len()
    }

    fn slice(&self, range: Span) -> Option<String> {
        self.0.get(range).map(str::to_uppercase)
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.0.is_char_boundary(index)
    }
}

#[test]
fn a_source_of_its_own_still_builds() {
    assert_eq!(Upper("ab".into()).slice(1..2).as_deref(), Some("B"));
}
