"""Runs a law for eas, by the protocol of docs/developer/law-protocol.md. A law may import Unit and Link from here."""

from __future__ import annotations

import faulthandler
import os
import signal
import sys
from collections.abc import Callable, Iterable
from types import FrameType, ModuleType
from typing import NoReturn

LAW_FILE = os.environ["EAS_LAW_FILE"]
LINK_WORDS = 6


class Link:
    """What a unit knows of one neighbour. Gaps are positive, between coil centres."""

    def __init__(self, words: list[str]) -> None:
        self.neighbor = int(words[0])
        self.side = int(words[1])
        self.range_m = float(words[2])
        self.gap_m = float(words[3])
        self.gap_rate_m_s = float(words[4])
        self.goal_m = float(words[5])

    def __repr__(self) -> str:
        return f"Link({vars(self)})"


class Unit:
    """What one unit knows in one period."""

    def __init__(self, words: list[str], gains: dict[str, float], parameters: dict[str, float], memory: dict[str, float]) -> None:
        self.number = int(words[0])
        self.time_s = float(words[1])
        self.mass_kg = float(words[2])
        self.heard = words[3] == "1"
        self.links = [Link(words[start:start + LINK_WORDS]) for start in range(4, len(words), LINK_WORDS)]
        self.gains = dict(gains)
        self.parameters = dict(parameters)
        self.memory = memory
        self.log: dict[str, float] = {}

    def __repr__(self) -> str:
        return f"Unit({vars(self)})"


class Misuse(Exception):
    """The law gave something that cannot be used. It raised nothing itself, so there is no traceback to show."""


class Host:
    """Holds a copy of the law for each unit, so that not even a global variable passes from one unit to another."""

    def __init__(self) -> None:
        self.requests = open(os.environ["EAS_LAW_REQUESTS"], encoding="ascii")
        self.answers = open(os.environ["EAS_LAW_ANSWERS"], "wb", buffering=0)
        self.settings: dict[str, dict[str, float]] = {"gain": {}, "parameter": {}}
        self.controls: dict[str, Callable[[Unit], object]] = {}
        self.memories: dict[str, dict[str, float]] = {}
        self.frame: FrameType | None = None

    def serve(self) -> None:
        signal.signal(signal.SIGINT, self.locate)
        faulthandler.enable()
        self.report_hard_exits()
        self.say("hello")
        for request in self.requests:
            word, *words = request.split()
            try:
                if word == "unit":
                    self.call(words)
                elif word == "load":
                    self.load(words)
                else:
                    self.settings[word][words[0]] = float(words[1])
            except BaseException as error:
                self.report(error)
                return

    def report_hard_exits(self) -> None:
        """os._exit raises nothing. The workers of multiprocessing end by it too, and they are not the law."""
        hard_exit, host = os._exit, os.getpid()

        def exit_aloud(status: int) -> NoReturn:
            if os.getpid() == host:
                self.say(f"error {law_line(sys._getframe())} it called os._exit({status})")
            hard_exit(status)

        os._exit = exit_aloud

    def say(self, *lines: str) -> None:
        self.answers.write("".join(" ".join(line.split()) + "\n" for line in lines).encode("utf-8", "replace"))

    def load(self, units: list[str]) -> None:
        with open(os.path.join(os.environ["EAS_LAW_FOLDER"], "source.txt"), encoding="utf-8") as source:
            code = compile(source.read(), LAW_FILE, "exec", dont_inherit=True)
        sys.path[0] = os.path.dirname(LAW_FILE)
        sys.argv = [LAW_FILE]
        for unit in units:
            module = sys.modules[f"law_of_unit_{unit}"] = ModuleType(f"law_of_unit_{unit}")
            module.__file__ = LAW_FILE
            exec(code, vars(module))
            if not callable(vars(module).get("control")):
                raise Misuse("it defines no function control(unit)")
            self.controls[unit], self.memories[unit] = module.control, {}
        self.say("ready")

    def call(self, words: list[str]) -> None:
        unit = Unit(words, self.settings["gain"], self.settings["parameter"], self.memories[words[0]])
        self.frame = None
        if sys.getprofile() is None:
            sys.setprofile(self.keep_frame)
        forces = self.controls[words[0]](unit)
        self.memories[words[0]] = unit.memory
        if isinstance(forces, (str, bytes, dict, set)) or not isinstance(forces, Iterable):
            raise Misuse(f"control must return a list with a force for each link, not {forces!r:.60}")
        numbers = " ".join(number(force, "a force") for force in forces)
        logged = [f"log {number(value, f'unit.log[{name!r}]')} {name}" for name, value in unit.log.items()]
        self.say(*logged, f"forces {law_line(self.frame)} {numbers}")

    def keep_frame(self, frame: FrameType, event: str, _: object) -> None:
        """After the call, its frame still shows the line that returned."""
        if event == "call":
            self.frame = frame
            sys.setprofile(None)

    def locate(self, _: int, frame: FrameType | None) -> None:
        self.say(f"at {law_line(frame)}")

    def report(self, error: BaseException) -> None:
        if isinstance(error, Misuse):
            self.say(f"error {law_line(self.frame)} {error}")
            return
        line, text = 0, str(error)
        trace, first = error.__traceback__, None
        while trace is not None:
            if trace.tb_frame.f_code.co_filename == LAW_FILE:
                line, first = trace.tb_lineno, first or trace
            trace = trace.tb_next
        if isinstance(error, SyntaxError) and error.filename == LAW_FILE:
            line, text = error.lineno or 0, error.msg
        sys.excepthook(type(error), error.with_traceback(first), first)
        self.say(f"error {line} {type(error).__name__}: {text}".rstrip(": "))


def number(value: object, what: str) -> str:
    convert = getattr(value, "__float__", None)
    try:
        if convert is not None and not isinstance(value, complex):
            return repr(float(convert()))
    except (TypeError, OverflowError):
        pass
    raise Misuse(f"{what} must be a real number, not {value!r:.60}")


def law_line(frame: FrameType | None) -> int:
    """The innermost line of the law's own file; 0 for none."""
    while frame is not None and frame.f_code.co_filename != LAW_FILE:
        frame = frame.f_back
    return 0 if frame is None else frame.f_lineno or 0


if __name__ == "__main__":
    sys.modules["eas_law"] = sys.modules[__name__]
    Host().serve()
