//! Empty: only the manifest of this package matters.
