"""Holds the output of a generator of parts to solidspec's clauses, and to requirements of its own."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

import pytest


def check(path: Path, *options: str) -> dict[str, Any]:
    """The part's facts. Fails the test with solidspec's own words unless everything holds."""
    report = path.with_suffix(".json")
    command = [os.environ.get("SOLIDSPEC", "solidspec"), "check", str(path), *options, "--json", str(report)]
    ran = subprocess.run(command, capture_output=True, text=True)
    if ran.returncode != 0:
        pytest.fail(ran.stdout + ran.stderr, pytrace=False)
    facts: dict[str, Any] = json.loads(report.read_text())["results"][0]["facts"]
    return facts


def plate(folder: Path, width: float, thickness: float) -> Path:
    """Stands for your generator."""
    corners = [f"v {x} {y} {z}" for z in (0, thickness) for y in (0, 20) for x in (0, width)]
    faces = ["f 1 3 4 2", "f 5 6 8 7", "f 1 2 6 5", "f 3 7 8 4", "f 1 5 7 3", "f 2 4 8 6"]
    path = folder / "plate.obj"
    path.write_text("\n".join(corners + faces))
    return path


@pytest.mark.parametrize("width", [10, 35.5, 200])
def test_a_plate_can_be_printed(tmp_path: Path, width: float) -> None:
    facts = check(plate(tmp_path, width, 2), "--min-wall", "1.2", "--require", "shells = 1 and genus = 0")
    assert facts["volume"] == pytest.approx(width * 20 * 2)


def test_foil_cannot(tmp_path: Path) -> None:
    with pytest.raises(pytest.fail.Exception, match="violated +solid.wall-thickness"):
        check(plate(tmp_path, 10, 0.1), "--min-wall", "1.2")
