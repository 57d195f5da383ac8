#!/usr/bin/env bats
# shellcheck source=tests/appliance/common.bash
. "$BATS_TEST_DIRNAME/common.bash"

make_base() {
  cd "$BATS_TEST_TMPDIR" || return
  mkdir -p boot/firmware etc
  for file in lib/ld-linux-aarch64.so.1 bin/partx sbin/{blkid,blockdev,e2fsck,iw,losetup,mke2fs,rfkill}; do
    install -Dm755 /dev/null "usr/$file"
  done
}

check_base() {
  "$repository/images/check-base" . 2>&1 || echo refused
}

link_with_pages_of() {
  aarch64-linux-gnu-gcc -x c -Wl,-z,max-page-size="$1" -o "$BATS_TEST_TMPDIR/program" - <<<'int main() {}'
  "$repository/packaging/check-alignment" "$BATS_TEST_TMPDIR/program" 2>&1 || echo refused
}

@test "a base without iw or rfkill is refused by name" {
  for program in iw rfkill; do
    make_base
    same "$(check_base)" ''
    rm "usr/sbin/$program"
    has "$(check_base)" "Install the package $program in it."$'\nrefused'
  done
}

@test "a base that could make no room for shows is refused" {
  make_base
  rm usr/bin/partx
  has "$(check_base)" 'lacks the program partx, which the card needs to make room for shows'
}

@test "the Debian base installs iw and rfkill" {
  same "$(grep -xE 'iw|rfkill' "$repository/images/debian/packages" | xargs)" 'iw rfkill'
}

@test "a Raspberry Pi OS from before 2026-04-13 is used with a warning" {
  make_base
  echo 'Raspberry Pi reference 2026-04-13' >etc/rpi-issue
  same "$(check_base)" ''
  echo 'Raspberry Pi reference 2025-10-01' >etc/rpi-issue
  [[ $(check_base) == 'Warning: this Raspberry Pi OS is of 2025-10-01'*'2026-04-13 or later.' ]]
}

@test "an arm64 executable that a Pi 5 cannot load is refused" {
  same "$(link_with_pages_of 16384)" ''
  [[ $(link_with_pages_of 4096) == *'aligned to 4096 bytes'*refused ]]
}

@test "only arm64 is linked with the workaround for the Cortex-A53" {
  linker_arguments() {
    dotnet msbuild "$repository/src/PixelBridge" -getItem:LinkerArg -p:RuntimeIdentifier="$1" | jq -r '.Items.LinkerArg[].Identity'
  }
  has "$(linker_arguments linux-arm64)" '-Wl,--fix-cortex-a53-843419'
  [[ $(linker_arguments linux-x64) != *843419* ]]
}
