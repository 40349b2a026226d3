"""The page in a real browser, on an instrument that plays through JACK."""

import os
import re
import signal
from contextlib import contextmanager

import numpy as np
import pytest
import soundfile

import crossconv
from crossconv.instrument import instrument_names
from support import jack_stage
from support.jack_stage import BAND_PORTS, PATIENCE_SECONDS, RATE, Band, playing, wait_for
from support.person import (
    BROWSERS,
    LAPTOP,
    PHONE,
    TABLET,
    at_sizes,
    control,
    only_with_all,
    visiting,
)
from support.small_sources import steady_tone

TONE = np.tile(0.1 * np.sin(2 * np.pi * 441 * np.arange(RATE) / RATE), 120).astype(np.float32)
TRAVEL_PIXELS = 220
MARKUP = "<img src=x onerror=alert(1)>"
LOW_LAPTOP = (1280, 560)  # the designed layout, but it scrolls


@pytest.fixture
def band(server):
    with Band(server) as active:
        yield active


@pytest.fixture(scope="module", params=BROWSERS, ids=lambda kind: kind.__name__)
def browser(request, tmp_path_factory):
    with request.param.running(tmp_path_factory.mktemp("browser")) as running:
        yield running


@pytest.fixture
def visit(server, band, browser, tmp_path, monkeypatch):
    """Gives a person, and an instrument whose `moves` lists all that the page has set."""
    # A busy machine must not pass for a lost page.
    monkeypatch.setattr("crossconv.live.window.visit.SILENCE_SECONDS", PATIENCE_SECONDS)

    @contextmanager
    def start(size, *arguments, **options):
        with playing(server, tmp_path, *arguments, window=0, **options) as live:
            live.moves, request = [], live.panel.request
            live.panel.request = lambda *move: (live.moves.append(move), request(*move))
            with visiting(browser, live.window_address, size) as person:
                yield person, live

    return start


def becomes(live, name, value):
    wait_for(lambda: live[name] == pytest.approx(value))


def moves_so_far(person, live):
    """Messages keep their order, so a Panic from the keys shows that all have arrived."""
    person.press("Control+.")
    wait_for(lambda: live.moves[-2:] == [("panic", 1), ("panic", 0)])
    moves, live.moves[:] = live.moves[:-2], []
    return moves


def test_a_turned_knob_is_in_the_recording_and_a_page_outlasts_a_loss_and_a_restart(
    server, band, browser, tmp_path
):
    band.play(TONE, TONE)
    arguments = ("liveconvolver", *BAND_PORTS, "--state", "set.state", "--window")
    first = (*arguments, "--set", "wet=0", "--record", "a.wav")
    with jack_stage.live(server, tmp_path, *first) as command:
        command.wait_for_text("is playing")
        with visiting(browser, re.search(r"window: (\S+)", command.output())[1], LAPTOP) as person:
            person.drag_up(control("dry", "svg"), TRAVEL_PIXELS / 2)
            band.wait_for_level(lambda peak: peak == pytest.approx(0.05, abs=1e-3))
            person.sees(control("output_meter_left", "[aria-valuenow='0.57']"))  # -26 dB of 60

            browser.mouse(person.find(control("record")), "down")
            person.sees(control("record", "[aria-pressed=true]"))
            os.kill(command.process.pid, signal.SIGSTOP)  # as with a cable pulled, nothing closes
            person.sees("#lost", "Connection lost")
            os.kill(command.process.pid, signal.SIGCONT)
            person.sees("#link", "Live")
            person.sees(control("record", "[aria-pressed=false]"))
            browser.mouse("up")

            command.process.terminate()
            person.sees("#lost", "The instrument has stopped.")
            assert command.finish() == (0, [])
            with jack_stage.live(server, tmp_path, *arguments, "--set", "width=0.75"):
                person.sees(control("width"), "0.75")
                person.sees("#link", "Live")
            browser.faults.clear()  # Firefox counts a refused connection
    left = np.abs(soundfile.read(tmp_path / "a.wav")[0][:, 0])
    assert left[: RATE // 20].max() < 1e-6
    assert left.max() == pytest.approx(0.05, abs=1e-3)


def test_mouse_and_keys_work_every_kind_of_control(visit, browser, band, tmp_path):
    soundfile.write(tmp_path / f"{MARKUP}.wav", TONE[:RATE], RATE)
    with visit(LAPTOP, "liveconvolver") as (person, live):
        cutoff = control("highpass_hz", "svg")
        person.click(cutoff)
        for key, hertz in [("End", 2000), ("Shift+ArrowDown", 1999), ("Home", 20), ("ArrowUp", 21)]:
            person.press(key)
            becomes(live, "highpass_hz", hertz)
        person.press("Home")
        person.drag_up(cutoff, TRAVEL_PIXELS / 2)
        becomes(live, "highpass_hz", round(20 + 1980 * 0.5 ** (1 / 0.3)))
        browser.key("Shift", "down")
        person.drag_up(control("dry", "svg"), TRAVEL_PIXELS)
        browser.key("Shift", "up")
        becomes(live, "dry", 0.1)
        browser.wheel(person.find(control("wet", "svg")), 120)  # it has not been clicked
        browser.wheel(person.find(control("dry", "svg")), -120)
        wait_for(lambda: live["dry"] > 0.1)
        assert live["wet"] == 1
        person.click(cutoff, times=2)
        becomes(live, "highpass_hz", 60)
        person.click(control("reverse"))
        becomes(live, "reverse", 1)
        person.click(control("slot"))
        person.press("ArrowDown", "Enter")
        becomes(live, "slot", 2)

        person.click(control("load_file"))
        person.click("#sheet button", f"{MARKUP}.wav")
        becomes(live, "load_file", str(tmp_path / f"{MARKUP}.wav"))
        drawn = control("response_display", "path"), "getAttribute('d')"
        wait_for(lambda: re.search("v-[1-9]", person.read(*drawn) or ""))
        person.click(control("store"))
        person.sees(control("slot_light_2", ".lit"))
        assert person.read(control("slot_light_1", ".lit")) is None
        person.click(control("save_file"))
        person.press(*"take", "Enter")
        wait_for((tmp_path / "take.wav").exists)

        person.click("button", "MIDI learn")
        person.click(control("dry", ".cover"))
        wait_for(lambda: live.panel.learning == "dry")
        band.send(0xB0, 21, 127)
        person.sees(control("dry", ".cover"), "CC 21/1")
        person.click(control("preset", ".cover"))
        wait_for(lambda: live.panel.learning == "next_preset")
        assert not browser.ask("document.images.length")


@at_sizes(PHONE, TABLET, LAPTOP)
def test_a_number_is_typed_with_its_unit_and_no_letter_of_it_is_panic(visit, size):
    with visit(size, "tvconvolver") as (person, live):
        typed = [
            (person.click, 1, "tempo_bpm", "100 bpm", 100),
            (person.tap, 1, "length_seconds", "500 ms", 0.5),
            (person.tap, 2, "lowpass_hz", "5 kHz", 5000),
        ]
        for touch, times, name, text, value in typed:
            touch(control(name, ".readout"), times=times)
            person.sees("#sheet input")
            if touch == person.click:
                touch("#sheet input")  # once more, to be sure
            person.press(*text, "Enter")
            becomes(live, name, value)
        assert moves_so_far(person, live) == [(name, text) for _, _, name, text, _ in typed]

        person.tap(control("tempo_bpm", ".readout"))
        person.press(*"4", "Enter")
        person.sees("#notice", "Tempo must be a number from 30 to 300 bpm")
        person.press(*"35")  # half of 350, and then their mind is elsewhere
        person.browser.tap((5, size[1] / 2))
        wait_for(lambda: person.read("#sheet") is None)
        person.tap(control("tempo_bpm", "svg"), times=2)
        assert moves_so_far(person, live) == []
        person.tap(control("tempo_bpm", ".readout"))
        person.tap("#sheet button", "Default")
        becomes(live, "tempo_bpm", 120)


@at_sizes(TABLET, PHONE, LOW_LAPTOP)
def test_scrolling_never_changes_the_sound(visit, browser, size):
    with visit(size, "liveconvolver") as (person, live):
        starts = [(control("gain_1_db"), 0.04), (control("gain_1_db", "svg"), 0.5)]
        others = ("record", "reverse", "slot", "panic_cc", "lfo_1_depth")
        for selector, across in [*starts, *((control(name), 0.5) for name in others)]:
            at = person.find(selector, across=across)
            before = person.scrolled()
            browser.swipe(at, 15, 90 if before else -90)
            if browser.scrolls_by_touch:
                wait_for(lambda before=before: person.scrolled() != before)
        assert person.read("#sheet") is None
        assert moves_so_far(person, live) == []

        person.click(control("gain_1_db", "svg"))
        browser.wheel(person.find(control("gain_1_db", "svg")), -120)
        person.press("ArrowUp", "PageUp", "Home")
        wait_for(lambda: person.scrolled() == 0)
        person.click(control("reverse"))
        before = person.scrolled()
        person.press(" ", "End")
        wait_for(lambda: person.scrolled() > before)
        assert moves_so_far(person, live) == [("reverse", 1)]


@only_with_all
@at_sizes(TABLET, PHONE)
def test_on_a_page_that_scrolls_a_finger_still_plays(visit, browser, size):
    with visit(size, "liveconvolver") as (person, live):
        browser.swipe(person.find(control("wet", "svg")), -50, 0)
        wait_for(lambda: live["wet"] < 0.85)

        x, y = person.find(control("dry", "svg"))
        before = person.scrolled()
        browser.finger(0, (x, y))
        person.sees(control("dry", ".turning"))
        for share in (0.25, 0.5):
            browser.finger(0, (x, y - share * TRAVEL_PIXELS))
        browser.finger(0, None)
        becomes(live, "dry", 0.5)
        assert person.scrolled() == before

        x, y = person.find(control("record"))
        browser.finger(0, (x, y))
        becomes(live, "record", 1)
        browser.finger(0, (x, y - 40))  # a finger that holds will wander
        assert moves_so_far(person, live)[-1] == ("record", 1)
        browser.finger(0, None)
        becomes(live, "record", 0)
        person.tap(control("store"))
        person.tap(control("reverse"))
        assert moves_so_far(person, live)[1:] == [("store", 1), ("store", 0), ("reverse", 1)]


@at_sizes(TABLET, PHONE, LAPTOP, LOW_LAPTOP)
def test_keys_are_played_with_one_hand_while_the_other_is_elsewhere(visit, browser, band, size):
    with visit(size, "mimic", steady_tone()) as (person, live):
        person.sees(control("snapshot_caption"), "of 0.50 s")
        key = person.find("[data-note='60']", down=0.8)
        x, y = person.find(control("sustain", "svg"))
        key = key if person.scrolled() else person.find("[data-note='60']", down=0.8)
        browser.finger(0, key)
        browser.finger(1, (x, y))
        browser.finger(1, (x, y + TRAVEL_PIXELS / 4))
        wait_for(lambda: live["sustain"] == 0.75 and live.panel.keys == {60})
        band.wait_for_level(lambda peak: peak > 0.01)
        browser.finger(1, None)
        browser.finger(0, None)
        wait_for(lambda: not live.panel.keys)

        band.send(0x90, 64, 100)
        person.sees("[data-note='64'].down")
        person.tap(control("panic"))
        wait_for(lambda: person.read(".keys .down") is None)

        person.click("[aria-label='Octave up']")
        browser.key("a", "down")
        wait_for(lambda: live.panel.keys == {72})
        person.click(control("sustain", "svg"))
        browser.key("s", "down")
        browser.key("a", "up")
        wait_for(lambda: live.panel.keys == {74})
        browser.key("s", "up")


@only_with_all
def test_a_short_file_opens_after_from_has_moved(visit, tmp_path):
    for name, seconds in [("long.wav", 3), ("short.wav", 1)]:
        soundfile.write(tmp_path / name, TONE[: seconds * RATE], RATE)
    with visit(LAPTOP, "mimic", "long.wav") as (person, live):
        person.click(control("start_seconds"))
        person.press("2", "Enter")
        becomes(live, "start_seconds", 2)
        person.click(control("source_file"))
        person.click("#sheet button", "short.wav")
        person.sees(control("source_caption"), "1.00 s of short.wav")


@only_with_all
def test_a_click_or_a_letter_too_many_changes_nothing(visit, tmp_path):
    (tmp_path / "takes").mkdir()
    for name in ("takes/a.wav", *(f"{number}.wav" for number in range(4))):
        soundfile.write(tmp_path / name, TONE[:RATE], RATE)
    with visit(LAPTOP, "liveconvolver") as (person, live):
        person.click(control("load_file"))
        person.click("#sheet button", "takes", times=2)
        person.sees("#sheet .list", "a.wav")
        person.press("p", "Escape")  # as to find "piano.wav"
        person.click(control("lfo_3_target"), times=2)  # its list has to cover it
        person.click("#sheet button", "Wet", times=2)
        person.click(control("sidechain"))
        person.sees("#notice", "Sidechain")
        person.sees("[data-channel=sidechain].idle [aria-checked=false]")
        assert moves_so_far(person, live) == [("lfo_3_target", "Wet"), ("sidechain", 1)]

        person.click(control("panic"))
        person.click(control("dry", "svg"))
        person.press("Backspace", "p")
        wait_for(lambda: live.moves == [("panic", 1), ("panic", 0)] * 2)


@only_with_all
@at_sizes(PHONE, LAPTOP)
def test_a_preset_is_saved_marked_when_changed_and_removed(visit, size):
    with visit(size, "liveconvolver") as (person, live):
        own = live.panel.presets.names()
        person.tap(control("save_preset"))
        person.press(*"<p>", "Enter")
        person.sees(control("preset"), "<p>")
        assert person.read(control("preset")) == "<p>"
        live["dry"] = 0.5
        person.sees(control("preset"), "changed")
        person.tap(control("preset"))
        person.tap("#sheet button", "<p>")
        wait_for(lambda: person.read(control("preset")) == "<p>" and live["dry"] == 0)

        for text in (None, "Remove a preset…", "<p>"):
            person.tap("#sheet button" if text else control("preset"), text)
        assert live.panel.presets.names() == [*own, "<p>"]
        person.tap("#sheet button", "Remove")
        person.sees("#sheet", "None of yours is left")
        assert live.panel.presets.names() == own
        assert moves_so_far(person, live) == []


@at_sizes(PHONE, TABLET, LAPTOP)
def test_a_chain_has_a_tab_for_each_and_one_panic(visit, browser, band, size):
    band.play(TONE, TONE)
    chain = crossconv.Instrument("liveconvolver").then("hybridverb")
    controls = {"dry": 1, "hybridverb.room_file": str(steady_tone())}
    with visit(size, chain, controls=controls) as (person, live):
        assert person.read(control("hybridverb.decay")) is None
        person.tap("[role=tab]", "hybridverb")
        person.tap(control("hybridverb.dry", ".readout"))
        person.press(*"0.25", "Enter")
        becomes(live, "hybridverb.dry", 0.25)
        assert (live["dry"], person.read(control("dry"))) == (1, None)
        person.sees(control("hybridverb.input_meter_left", "[aria-valuenow^='0.']"))
        assert browser.ask("document.querySelectorAll('[data-channel$=panic]').length") == 1
        person.find(control("hybridverb.dry"))  # until a tap there is no longer half of a double
        assert not browser.ask(_FAULTS_OF_THE_LAYOUT)


# What cannot be read, hit or seen whole.
_FAULTS_OF_THE_LAYOUT = """(() => {
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((it) => it.checkVisibility());
  const [leastText, leastTarget] = innerWidth < 1000 ? [12, 40] : [11, 0];
  const faults = [];
  for (const it of shown("body *")) {
    const hasText = [...it.childNodes].some((node) => node.nodeType == 3 && node.data.trim());
    const { left, right } = it.getBoundingClientRect();
    if (hasText && parseFloat(getComputedStyle(it).fontSize) < leastText) faults.push("small text: " + it.textContent);
    if (hasText && (left < 0 || right > innerWidth)) faults.push("off the screen: " + it.textContent);
  }
  for (const it of shown(".slot > :is(button, [tabindex]), .knob .readout, [role=tab]")) {
    it.scrollIntoView({ block: "center" });
    const { x, y, width, height } = it.getBoundingClientRect();
    const name = it.closest(".slot")?.dataset.channel ?? it.textContent;
    if (Math.min(width, height) < leastTarget) faults.push("small target: " + name);
    if (!it.contains(document.elementFromPoint(x + width / 2, y + height / 2))) faults.push("covered: " + name);
  }
  if (shown("#scroller, #bar").some((it) => it.scrollWidth > it.clientWidth)) faults.push("scrolls sideways");
  return faults.join(", ");
})()"""  # noqa: E501


@only_with_all
@at_sizes(PHONE, TABLET, LAPTOP)
@pytest.mark.parametrize("name", instrument_names())
def test_all_of_a_window_can_be_read_and_hit(visit, browser, name, size):
    files = [steady_tone()] if name in ("hybridverb", "mimic") else []
    with visit(size, name, *files) as (person, _):
        assert not browser.ask(_FAULTS_OF_THE_LAYOUT)
        assert (person.read(".scrolls") is None) == (size == LAPTOP)
