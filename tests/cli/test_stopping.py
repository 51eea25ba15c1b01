"""Ctrl-C, however early or late it comes."""

import json
import subprocess
import sys
from itertools import islice

import pytest

from mmf.cli import main, what_if

# Ctrl-C comes as the first slow library is imported. Some libraries turn it into an error of their own.
DURING_IMPORT = """
import runpy, signal, sys

class Interrupting:
    def find_spec(self, name, *_):
        if name in ("numpy", "networkx", "chardet"):
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise {error}

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Interrupting())
sys.argv[1:] = ["solve", "diamond"]
runpy.run_module("mmf", run_name="__main__")
"""


@pytest.mark.parametrize("error", ["KeyboardInterrupt", "ImportError"])
def test_ctrl_c_while_the_command_loads_is_quiet(error):
    done = subprocess.run([sys.executable, "-c", DURING_IMPORT.format(error=error)], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (130, b"", b"")


@pytest.mark.parametrize("as_json", [False, True])
def test_ctrl_c_in_what_if_prints_the_rows_found(monkeypatch, capsys, as_json):
    def two_effects(*arguments):
        yield from islice(effects(*arguments), 2)
        raise KeyboardInterrupt

    command, effects = ["what-if", "diamond", *(["--json"] if as_json else [])], what_if.effects
    assert main(command) == 0
    whole = capsys.readouterr().out
    monkeypatch.setattr(what_if, "effects", two_effects)
    assert main(command) == 130
    out, err = capsys.readouterr()
    assert "2 of 5 edges" in err
    if as_json:
        assert json.loads(out)["edges"] == json.loads(whole)["edges"][:2]
    else:
        assert out.split() == " ".join(whole.splitlines()[:5]).split()
