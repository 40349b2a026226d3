"""Each opcode, control, preset, command, option and public function is in the manual."""

import inspect
import re

import pytest

import crossconv
from crossconv.cli import main
from crossconv.instrument import instrument_names
from support.manual import DOCS, ROOT, links, read, sections


def registered_opcodes():
    for source in (ROOT / "opcodes/csound").glob("*.cpp"):
        code = read(source)
        for name in re.findall(r"Registration \w+\(\s*entryOf<.*?>\(\s*([^,]+),", code):
            literal = re.search(rf"\b{name} = (\S+);", code)[1] if name.isidentifier() else name
            yield literal.strip('"')


def mentions(text, word):
    return re.search(rf"(?<![\w-]){re.escape(word)}(?![\w-])", text)


def help_of(capsys, *command):
    with pytest.raises(SystemExit):
        main([*command, "--help"])
    return capsys.readouterr().out


OPCODES = sorted(set(registered_opcodes()))
OPCODE_PAGES = {
    name: page
    for page in (DOCS / "opcodes").glob("*.md")
    if page.name != "README.md"
    for name in read(page).splitlines()[0].removeprefix("# ").split(", ")
}


def test_the_pages_and_their_index_name_the_registered_opcodes():
    assert sorted(OPCODE_PAGES) == OPCODES
    index = DOCS / "opcodes/README.md"
    assert set(OPCODE_PAGES.values()) <= {target for target, _ in links(index)}


@pytest.mark.parametrize("name", OPCODES)
def test_an_opcodes_page_has_the_csound_manuals_form_and_an_example(name):
    page = OPCODE_PAGES[name]
    parts = sections(page)
    form = ["Syntax", "Initialization", "Performance", "Example", "See also"]
    assert [heading for heading in parts if heading in form] == form
    assert mentions(parts["Syntax"], name)

    # test_examples.py renders all that lie there.
    examples = {target for target, _ in links(page, parts["Example"])}
    assert examples <= set((ROOT / "examples").glob("*.csd"))
    code = "".join(re.sub(r';.*|".*"', "", read(example)) for example in examples)
    assert mentions(code, name) or mentions(read(ROOT / "instruments/mimic.csd"), name)


@pytest.mark.parametrize("name", instrument_names())
def test_an_instruments_page_has_its_controls_and_presets(name):
    instrument, page = crossconv.Instrument(name), DOCS / f"instruments/{name}.md"
    named = set(re.findall(r"`(\w+)`", read(page) + read(page.with_name("README.md"))))
    named |= {word.replace("_N", f"_{number}") for word in named for number in (1, 2, 3)}
    assert not set(instrument.controls) - named

    rows = re.findall(r"^\| (.*?) \|", sections(page)["Presets"], re.MULTILINE)
    assert rows[2:] == instrument.preset_names()


def test_every_command_has_a_section_with_its_options(capsys):
    commands = re.findall(r"^    ([a-z-]+)", help_of(capsys), re.MULTILINE)
    parts = {
        command: text
        for heading, text in sections(DOCS / "commands.md").items()
        for command in heading.split(", ")
    }
    parts["live"] += read(DOCS / "live.md")
    assert "render" in commands
    for command in commands:
        usage = help_of(capsys, command).partition("\n\n")[0]
        options = set(re.findall(r"(?<=[\[ ])--?[a-z][a-z-]*", usage)) - {"-h"}
        assert not [option for option in options if not mentions(parts[command], option)], command


@pytest.mark.parametrize("name", crossconv.__all__)
def test_a_public_name_is_on_the_python_page_with_its_keywords(name):
    text, thing = read(DOCS / "python.md"), getattr(crossconv, name)
    parameters = inspect.signature(thing).parameters.values() if inspect.isfunction(thing) else []
    keywords = [each.name for each in parameters if each.kind is each.KEYWORD_ONLY]
    assert not [word for word in [name, *keywords] if not mentions(text, word)]
