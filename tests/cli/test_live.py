import io
from fractions import Fraction

from evenload import Instance, Job, Machine, Progress
from evenload.cli.live import live_progress

INSTANCE = Instance([Job(100, 2)], [Machine(count=2)])


class Terminal(io.StringIO):
    def isatty(self) -> bool:
        return True


def test_progress_shows_on_a_terminal_after_a_second(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    with live_progress(INSTANCE) as show:
        show(Progress(value=Fraction(120), bound=Fraction(100), seconds=0.9))
        assert terminal.getvalue() == ""
        show(Progress(value=Fraction(110), bound=Fraction(100), seconds=2.1))
    assert "2 s   best 110   bound 100   gap 10%" in terminal.getvalue()


def test_a_log_gets_no_progress(monkeypatch):
    monkeypatch.setattr("sys.stderr", io.StringIO())
    with live_progress(INSTANCE) as show:
        assert show is None
