"""Runs the manual's Python as a user would, each piece in a process of its own."""

import os
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[4]
LOOPBACK = {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "localhost"}


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_a_pages_blocks_print_what_their_comments_say(page, python, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / page).read_text(encoding="utf-8")
    program = "\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL))
    promised = re.findall(r"^ *print\(.*\)  # (.*)$", program, re.MULTILINE)
    ended = python(program, os.environ | LOOPBACK)
    assert ended.returncode == 0, ended.stderr
    assert "FmmWarning" not in ended.stderr
    assert promised
    assert ended.stdout.splitlines() == promised


@pytest.mark.parametrize("name", ["marine_survey", "decay_rate", "coil", "sphere"])
def test_a_gallery_script_meets_what_is_known(name, python, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ended = python((ROOT / f"docs/gallery/{name}.py").read_text(encoding="utf-8"))
    assert ended.returncode == 0, ended.stdout + ended.stderr
    assert "FmmWarning" not in ended.stderr
    assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")
