"""Builds the published packages with the lowest version of each dependency that they allow, and
runs the pattern tests there.

Usage: python3 .ci/lowest.py [FOLDER]

FOLDER holds the unpacked packages, each under its name. Without it the checkout's own are used.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", CHECKOUT / "target")).resolve()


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


def user(name, packages, versions, paths):
    """A crate that depends on the packages, and holds their dependencies at these versions."""
    lines = ["[workspace]", "[package]", f'name = "lowest-{name}"', 'edition = "2024"', "[dependencies]"]
    for package in packages:
        features = [feature for feature in package["features"] if feature != "forbid_unsafe"]
        lines.append(f'{package["name"]} = {{ path = "{paths[package["name"]]}", features = {json.dumps(features)} }}')
    lines += ["[dev-dependencies]", 'fastrand = "2"']
    # No target has this condition, so these settle the versions and turn no feature on.
    lines.append("[target.'cfg(any())'.dependencies]")
    lines += [f'{it} = {{ version = "={version}", default-features = false }}' for it, version in versions.items()]
    if len(sys.argv) > 1:
        lines += ["[patch.crates-io]", *(f'{it} = {{ path = "{path}" }}' for it, path in paths.items() if it != "lexgen-cli")]
    folder = TARGET / "lowest" / name
    (folder / "src").mkdir(parents=True, exist_ok=True)
    (folder / "Cargo.toml").write_text("\n".join(lines) + "\n")
    (folder / "Cargo.lock").unlink(missing_ok=True)
    tests = (f'#[cfg(test)]\n#[path = "{CHECKOUT}/tests/derive/{it}.rs"]\nmod {it};\n' for it in ("patterns", "support"))
    (folder / "src/lib.rs").write_text("#![allow(dead_code)]\n" + "".join(tests))
    print(f"{name}:", ", ".join(f"{it} {version}" for it, version in versions.items()), flush=True)
    return folder


def cargo(folder, *arguments):
    environment = {**os.environ, "CARGO_TARGET_DIR": str(TARGET)}
    if subprocess.run(["cargo", *arguments], cwd=folder, env=environment).returncode:
        sys.exit("error: a lower bound is too low, or a package is incomplete")


def main():
    packages = published()
    unpacked = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else None
    paths = {it["name"]: unpacked / it["name"] if unpacked else Path(it["manifest_path"]).parent for it in packages}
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
