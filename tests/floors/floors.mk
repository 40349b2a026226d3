# Installs the oldest version that pyproject.toml allows of each dependency, and uses them all.
FLOORS := build/floors
FLOOR_TESTS := tests/floors tests/package/instrument/test_text_as_people_save_it.py \
	tests/package/live/test_controls_move_while_it_plays.py tests/package/live/test_the_window_is_safe.py \
	tests/package/live/test_a_state_comes_back.py

.PHONY: test-floors
test-floors: setup
	$(PYTHON) -m venv --clear $(FLOORS)
	sed -n '/^dependencies/,/^]/s/^ *"\(.*\)>=\(.*\)",$$/\1==\2/p' pyproject.toml > $(FLOORS)/floors.txt
	$(FLOORS)/bin/pip install --quiet --config-settings=wheel.cmake=false \
		--constraint $(FLOORS)/floors.txt --editable . pytest
	$(FLOORS)/bin/pytest -q --disable-warnings $(FLOOR_TESTS)
