"""Builds the published packages with the lowest version of each dependency that they allow, and
runs the tests of regexes there. It also checks that no lock file stops a crate's switch from logos.

Usage: python3 .ci/lowest.py [FOLDER]

FOLDER holds the unpacked packages, each under its name. Without it the checkout's own are used.
"""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", CHECKOUT / "target")).resolve()

LOGOS = "0.16.2"
LOGOS_FEATURES = ["debug", "export_derive", "forbid_unsafe", "state_machine_codegen", "std"]

# The tests whose results would show a difference between versions of regex-syntax.
TESTS = ["automata-core/tests/pipeline/translating.rs", "tests/derive/patterns.rs", "tests/derive/support.rs"]
TEST_DEPENDENCIES = [
    'fastrand = "2"',
    'regex-automata = { version = "0.4.9", default-features = false, features = ["nfa-pikevm", "std", "syntax"] }',
    'regex-syntax = "0.8"',
]


def published():
    command = ["cargo", "metadata", "--no-deps", "--format-version=1"]
    packages = json.loads(subprocess.check_output(command, cwd=CHECKOUT))["packages"]
    return [package for package in packages if package["publish"] != []]


def is_command(package):
    return any("bin" in target["kind"] for target in package["targets"])


def lowest(packages):
    """The lowest version of each outside dependency that one of the packages allows."""
    versions = {}
    for package in packages:
        for dependency in package["dependencies"]:
            if dependency["kind"] != "dev" and "path" not in dependency:
                name = dependency["name"]
                numbers = [*map(int, dependency["req"].lstrip("^=").split(".")), 0, 0][:3]
                if versions.setdefault(name, numbers) != numbers:
                    sys.exit(f"error: {name} has two lower bounds; give it one, in the workspace's manifest")
    return {name: ".".join(map(str, numbers)) for name, numbers in versions.items()}


def crate(name, dependencies, versions, paths):
    """A crate with these lines under `[dependencies]`, which holds other packages at these versions."""
    lines = ["[workspace]", "[package]", f'name = "lowest-{name}"', 'edition = "2024"', "[dependencies]", *dependencies]
    # No target has this condition, so these settle the versions and turn no feature on.
    lines.append("[target.'cfg(any())'.dependencies]")
    lines += [f'{it} = {{ version = "={version}", default-features = false }}' for it, version in versions.items()]
    if len(sys.argv) > 1:
        lines += ["[patch.crates-io]", *(f'{it} = {{ path = "{path}" }}' for it, path in paths.items() if it != "lexgen-cli")]
    folder = TARGET / "lowest" / name
    (folder / "src").mkdir(parents=True, exist_ok=True)
    (folder / "Cargo.toml").write_text("\n".join(lines) + "\n")
    (folder / "Cargo.lock").unlink(missing_ok=True)
    tests = (f'#[cfg(test)]\n#[path = "{CHECKOUT / it}"]\nmod {Path(it).stem};\n' for it in TESTS)
    (folder / "src/lib.rs").write_text("#![allow(dead_code)]\n" + "".join(tests))
    return folder


def user(name, packages, versions, paths):
    """A crate that depends on the packages, and holds their dependencies at these versions."""
    lines = []
    for package in packages:
        features = [feature for feature in package["features"] if feature != "forbid_unsafe"]
        lines.append(f'{package["name"]} = {{ path = "{paths[package["name"]]}", features = {json.dumps(features)} }}')
    print(f"{name}:", listed(versions), flush=True)
    return crate(name, [*lines, "[dev-dependencies]", *TEST_DEPENDENCIES], versions, paths)


def listed(versions):
    return ", ".join(f"{name} {version}" for name, version in versions.items())


def cargo(folder, *arguments, fault="a lower bound is too low, or a package is incomplete", **variables):
    environment = {**os.environ, "CARGO_TARGET_DIR": str(TARGET), **variables}
    if subprocess.run(["cargo", *arguments], cwd=folder, env=environment).returncode:
        sys.exit(f"error: {fault}")


def lock_lowest(folder):
    # The variable lets a stable Cargo take the unstable flag.
    arguments = ("generate-lockfile", "--quiet", "-Zminimal-versions")
    cargo(folder, *arguments, fault="logos has no lowest versions", RUSTC_BOOTSTRAP="1")


def locked(folder):
    """The version of each package in the crate's lock file that comes from the registry."""
    packages = tomllib.loads((folder / "Cargo.lock").read_text())["package"]
    return {it["name"]: it["version"] for it in packages if "source" in it}


def check_switch(paths):
    """Switches a crate that has every feature of logos, and the oldest lock file that logos accepts."""
    features = f"features = {json.dumps(LOGOS_FEATURES)}"
    before = crate("logos", [f'logos = {{ version = "={LOGOS}", {features} }}'], {}, {})
    lock_lowest(before)
    versions = {name: version for name, version in locked(before).items() if not name.startswith("logos")}
    print(f"logos {LOGOS}:", listed(versions), flush=True)

    ours = f'logos = {{ package = "lexgen-logos", path = "{paths["lexgen-logos"]}", {features} }}'
    after = crate("switched", [ours], versions, paths)
    cargo(after, "generate-lockfile", "--quiet", fault="a lock file that logos accepts stops the switch")
    # Any version of another package could be in the user's lock file already.
    if others := locked(after).keys() - versions.keys():
        sys.exit(f"error: the switch adds packages that logos does not need: {', '.join(sorted(others))}")


def check_switch_from_older(paths):
    """Switches a crate whose lock file is too old for logos too. Cargo must update it, as it does for logos."""
    others = ['proc-macro2 = "1"', 'quote = "1"', 'regex-syntax = "0.8"']
    folder = crate("older", ['logos = "0.14"', *others], {}, {})
    lock_lowest(folder)
    lock = (folder / "Cargo.lock").read_text()
    crate("older", [f'logos = {{ package = "lexgen-logos", path = "{paths["lexgen-logos"]}" }}', *others], {}, paths)
    (folder / "Cargo.lock").write_text(lock)
    cargo(folder, "tree", "--quiet", "--depth=1", fault="an old lock file stops the switch")


def main():
    packages = published()
    unpacked = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else None
    paths = {it["name"]: unpacked / it["name"] if unpacked else Path(it["manifest_path"]).parent for it in packages}
    check_switch(paths)
    check_switch_from_older(paths)

    libraries = [package for package in packages if not is_command(package)]
    cargo(user("libraries", libraries, lowest(libraries), paths), "test", "--quiet", "--lib")

    # Apart from the libraries, since clap's derive needs later versions of syn and its kin.
    commands = [package for package in packages if is_command(package)]
    names = lowest(commands).keys() - {"proc-macro2", "syn"}
    own = {name: version for name, version in lowest(packages).items() if name in names}
    names = [f"--package={package['name']}" for package in commands]
    cargo(user("command", commands, own, paths), "check", "--quiet", *names)


if __name__ == "__main__":
    main()
