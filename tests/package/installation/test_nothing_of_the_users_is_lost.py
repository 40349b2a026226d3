import errno

from crossconv.core.locations import library_file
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
    assert not files.installed_library().with_name("retired").exists()


def test_a_full_disk_leaves_the_older_copy(home, older_install, command, contents, monkeypatch):
    def fill_disk(source, target):
        target.write_bytes(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")

    before = contents(home)
    monkeypatch.setattr(files.shutil, "copyfile", fill_disk)
    assert "No space left" in command("install", status=1)
    assert contents(home) == before


def test_the_users_options_stay_byte_for_byte(home, command, contents):
    (home / ".csound6rc").write_bytes(b"; caf\xe9\r\n-d")
    expected = contents(home)
    command("install")
    command("uninstall")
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
