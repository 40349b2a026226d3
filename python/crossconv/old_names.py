"""Keep the import paths of earlier releases working."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "arrays": "runtime.convolvers",
    "audio_reader": "files.audio_reader",
    "audio_writer": "files.audio_writer",
    "blocks": "core.blocks",
    "cabbage": "instrument.cabbage",
    "changes": "instrument.changes",
    "controls": "instrument.controls",
    "csd": "instrument.csd",
    "csound_instance": "runtime.bare_instance",
    "file_roles": "instrument.file_roles",
    "harness": "runtime.harness",
    "locations": "core.locations",
    "midi": "runtime.midi",
    "output_files": "files.output_files",
    "partials": "analysis.partials",
    "plot": "files.plot",
    "presets": "instrument.presets",
    "room": "analysis.room",
    "room.acoustics": "analysis.room.acoustics",
    "room.decay": "analysis.room.decay",
    "room.hybrid": "analysis.room.hybrid",
    "room.relief": "analysis.room.relief",
    "room.response": "analysis.room.response",
    "stop_signals": "core.stop_signals",
    "text_files": "files.text_files",
    "transients": "analysis.transients",
    "truncation": "files.audio_reader",
}


class OldNames:
    """An import hook that answers an old path with the very module that now does its job."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package == __package__ and old in MOVED:
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        package, _, old = placeholder.__name__.partition(".")
        sys.modules[placeholder.__name__] = import_module(f"{package}.{MOVED[old]}")
