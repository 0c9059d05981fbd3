import sys
import threading

import pytest

from lsys_cli.formats import preloading
from lsys_cli.formats.table import PICTURES


@pytest.fixture
def library(tmp_path, monkeypatch):
    def format_that_needs(source):
        (tmp_path / "slow.py").write_text(source)
        return PICTURES["svg"]._replace(slow_library="slow")

    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(preloading, "usable_cores", lambda: 2)
    yield format_that_needs
    sys.modules.pop("slow", None)


def test_a_library_is_loaded_whole_by_another_thread(library):
    format = library("import threading, time\ntime.sleep(0.05)\nby = threading.current_thread()")
    with preloading.preloading([format]):
        pass
    assert sys.modules["slow"].by is not threading.current_thread()
    assert not sys.modules["slow"].by.is_alive()


@pytest.mark.filterwarnings("error")
def test_a_broken_library_is_left_for_its_writer_to_report(library):
    with preloading.preloading([library("raise RuntimeError")]):
        pass
    assert "slow" not in sys.modules
