"""Compares the Python example's tokens with CPython 3.11's `tokenize`, on its standard library.

Usage: python3.11 .ci/compare_python.py target/debug/example-python
"""

import io
import subprocess
import sys
import sysconfig
import tokenize
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import accumulate, zip_longest
from pathlib import Path

AGREES, NOT_PYTHON = "agrees", "not Python"


def reference(source):
    """CPython's tokens as `start..end KIND`, in UTF-8 offsets; None if it finds an error."""
    lines = io.StringIO(source, newline="\n").readlines()
    starts = [0, *accumulate(len(line.encode()) for line in lines)]

    def offset(line, column):
        if line > len(lines):
            return starts[-1]
        return starts[line - 1] + len(lines[line - 1][:column].encode())

    tokens = []
    for token in tokenize.generate_tokens(partial(next, iter(lines), "")):
        if token.type == tokenize.ERRORTOKEN:
            return None
        # It invents an empty NL after a last comment with no line end.
        if token.type != tokenize.NL or token.string:
            span = f"{offset(*token.start)}..{offset(*token.end)}"
            tokens.append(f"{span} {tokenize.tok_name[token.type]}")
    return tokens


def compare(example, path):
    try:
        data = path.read_bytes()
        source = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
        expected = reference(source)
    except (SyntaxError, UnicodeError, tokenize.TokenError):
        expected = None
    if expected is None:
        return NOT_PYTHON
    run = subprocess.run([example], input=source.encode(), capture_output=True)
    found = [b" ".join(line.split(b"\t")[:2]).decode().upper() for line in run.stdout.splitlines()]
    for theirs, ours in zip_longest(expected, found):
        if theirs != ours:
            return f"{path}: expected {theirs}, found {ours} {run.stderr.decode()}"
    return AGREES


def main():
    if sys.version_info[:2] != (3, 11) or len(sys.argv) != 2:
        sys.exit(__doc__)
    library = Path(sysconfig.get_path("stdlib"))
    paths = sorted(path for path in library.rglob("*.py") if "site-packages" not in path.parts)
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(partial(compare, sys.argv[1]), paths, chunksize=16))
    failures = [result for result in results if result not in (AGREES, NOT_PYTHON)]
    passed, skipped = results.count(AGREES), results.count(NOT_PYTHON)
    print(*failures, f"python: {passed} passed, {len(failures)} failed, {skipped} skipped", sep="\n")
    sys.exit(1 if failures or not passed else 0)


if __name__ == "__main__":
    main()
