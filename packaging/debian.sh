#!/bin/sh
# Unpacks Debian packages into a folder. apt keeps its lists there, so the system gains neither a
# foreign architecture nor a source list.
#   debian.sh arm64 FOLDER PACKAGE...    binary packages, with all that they depend on
#   debian.sh source FOLDER PACKAGE...   source packages, each in a folder of its name
set -eu
kind=$1
folder=$(realpath -m "$2")
shift 2
work=$folder.apt
rm -rf "$work"
mkdir -p "$work/lists/partial" "$work/archives/partial" "$work/sources" "$work/unpacked"
cd "$work"

# Whichever archive gives this system its compiler.
apt-cache madison g++ | awk -v type="$([ "$kind" = source ] && echo deb-src || echo deb)" '
  $NF == "Packages" { split($6, part, "/"); print type, $5, part[1], part[2] }' |
  sort -u >sources/archive.list
private_apt() {
  apt-get -qq -o Dir::State::Lists="$work/lists" -o Dir::State::status=/dev/null \
    -o Dir::Cache="$work" -o Dir::Etc::SourceList=/dev/null \
    -o Dir::Etc::SourceParts="$work/sources" -o APT::Sandbox::User="$(id -un)" "$@"
}

if [ "$kind" = source ]; then
  private_apt update
  for part in tar diff; do private_apt source --only-source --download-only --$part-only "$@"; done
  for name; do
    mkdir "unpacked/$name"
    tar -xf "$name"_*.orig.tar.* -C "unpacked/$name" --strip-components=1
    tar -xf "$name"_*.debian.tar.* -C "unpacked/$name"
    dpkg-source --before-build "unpacked/$name" >/dev/null # applies Debian's fixes
  done
else
  set -- -o APT::Architecture="$kind" -o APT::Architectures="$kind" "$@"
  private_apt "$1" "$2" "$3" "$4" update
  private_apt install --yes --download-only --no-install-recommends -o Debug::NoLocking=1 "$@"
  for package in archives/*.deb; do dpkg-deb --extract "$package" unpacked; done
fi
rm -rf "$folder"
mv unpacked "$folder"
rm -rf "$work"
