#!/usr/bin/env bash
# What the image scripts share. Partition 1 is the boot partition, 2 the root and 3 the data. The card adds 4, for shows.
set -euo pipefail
export MTOOLS_SKIP_CHECK=1

fail() {
  echo "$*" >&2
  exit 1
}

need() {
  local program
  ((EUID == 0)) || fail "Run this as root."
  for program; do
    command -v "$program" >/dev/null || fail "$program is missing. docs/packages.md lists what to install."
  done
}

# Usage: partition IMAGE NUMBER start|size. In bytes.
partition() {
  sfdisk --json "$1" | jq -e ".partitiontable.partitions[$2 - 1].$3 * 512"
}

# Usage: on_boot IMAGE MTOOLS-COMMAND ARGUMENT... Through mtools, since not every kernel that builds has vfat.
on_boot() {
  "$2" -i "$1@@$(partition "$1" 1 start)" "${@:3}"
}

# Usage: mount_root IMAGE FOLDER. Only ever under "unshare --mount": however the script ends, its mounts and loop device go with it.
mount_root() {
  mount -o "loop,offset=$(partition "$1" 2 start),sizelimit=$(partition "$1" 2 size)" "$1" "$2"
}

# Usage: in_root FOLDER COMMAND... Runs an image's own program, with mounts that end with it.
# /proc/sys is read-only, or a package's trigger would apply the image's sysctl settings to this machine.
in_root() {
  # shellcheck disable=SC2016 # For the inner shell.
  env -i PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive unshare --mount --pid --fork --mount-proc="$1/proc" sh -ec '
    mount --bind -o ro "$1/proc/sys" "$1/proc/sys"
    mount --bind /dev "$1/dev"
    mount -t tmpfs tmpfs "$1/run"
    exec chroot "$@"' - "$@"
}

# Usage: unpack_image FILE OUT.img
unpack_image() {
  case $1 in
    *.xz) xz --decompress --stdout "$1" >"$2" ;;
    *) cp --sparse=always "$1" "$2" ;;
  esac
}
