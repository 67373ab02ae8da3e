"""Writes a wheel and an archive of the plain program for each platform: `python install/dist.py FOLDER`."""

import hashlib
import os
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

from hatch_build import PLATFORM_TAGS, ROOT
from hatchling.build import build_wheel


def archive_program(wheel: Path, system: str, architecture: str) -> Path:
    """Packs the wheel's program and notices for those who have no pip."""
    version = wheel.name.split("-")[1]
    name = f"automata-{version}-{system}-{architecture}"
    with tempfile.TemporaryDirectory() as staging, zipfile.ZipFile(wheel) as contents:
        Path(staging, name).mkdir()
        for member in map(Path, contents.namelist()):
            if member.parent.name in ("scripts", "extra_metadata"):
                path = Path(staging, name, member.name)
                path.write_bytes(contents.read(member.as_posix()))
                path.chmod(0o755 if member.parent.name == "scripts" else 0o644)
        kind = "zip" if system == "windows" else "gztar"
        return Path(shutil.make_archive(str(wheel.parent / name), kind, staging, name))


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    os.chdir(ROOT)
    sums = []
    for system, architecture in PLATFORM_TAGS:
        os.environ.update(GOOS=system, GOARCH=architecture)
        wheel = folder / build_wheel(str(folder))
        for path in (wheel, archive_program(wheel, system, architecture)):
            print(path.name, flush=True)
            sums.append(f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n")
    (folder / "SHA256SUMS").write_text("".join(sums))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
