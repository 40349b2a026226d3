import errno

from crossconv.core.locations import instrument_dir, library_file
from crossconv.installation import files


def test_a_second_install_changes_nothing(home, command, contents):
    command("install")
    before, inode = contents(home), files.installed_library().stat().st_ino
    assert "Installed" not in command("install")
    assert (contents(home), files.installed_library().stat().st_ino) == (before, inode)


def test_an_upgrade_leaves_an_open_library_whole(older_install, command):
    with files.installed_library().open("rb") as loaded:
        assert "Replaced" in command("install")
        assert loaded.read().endswith(b"older")
    assert files.installed_library().read_bytes() == library_file().read_bytes()
    udos = files.include_dir() / "udo"
    assert (udos / "level.udo").read_text() == (instrument_dir() / "udo/level.udo").read_text()
    assert not (udos / "retired.udo").exists()


def test_a_full_disk_leaves_the_older_copy(home, older_install, command, contents, monkeypatch):
    def fill_disk(source, target):
        target.write_bytes(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")

    before = contents(home)
    monkeypatch.setattr(files.shutil, "copyfile", fill_disk)
    assert "No space left" in command("install", status=1)
    assert contents(home) == before


def test_own_and_edited_files_outlast_install_and_uninstall(home, command, contents):
    udos = files.include_dir() / "udo"
    udos.mkdir(parents=True)
    (udos / "mine.udo").write_text("; mine")
    (udos / "beat.udo").write_text("; mine, with one of our names")
    (home / ".csound6rc").write_bytes(b"; caf\xe9\r\n-d")
    expected = contents(home)
    command("install")
    (udos / "level.udo").write_text("; edited")
    expected[(udos / "level.udo").relative_to(home)] = b"; edited"
    assert f"Kept {udos / 'level.udo'}" in command("install")
    assert f"Kept {udos / 'level.udo'}" in command("uninstall")
    assert contents(home) == expected


def test_uninstall_leaves_no_file_and_can_be_repeated(home, command, contents):
    command("install")
    command("uninstall")
    assert contents(home) == {}
    assert "Nothing is installed" in command("uninstall")


def test_a_library_copied_by_hand_is_named_and_kept(command):
    files.installed_library().parent.mkdir(parents=True)
    files.installed_library().write_bytes(b"by hand")
    assert f"until you delete {files.installed_library()}" in command("uninstall")
    assert files.installed_library().exists()


def test_the_options_file_can_be_left_alone(home, command):
    assert f"add {files.include_dir()} to INCDIR" in command("install", "--keep-options")
    assert not (home / ".csound6rc").exists()
