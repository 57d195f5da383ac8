#!/usr/bin/env bats
# The room for shows, on a card that is an image file behind a loop device.
# shellcheck source=tests/appliance/card.bash
. "$BATS_TEST_DIRNAME/card.bash"
scripts=/usr/lib/pixelbridge-card
shows=/var/lib/pixelbridge/shows
flashed=$BATS_FILE_TMPDIR/flashed.img
# The flashed partitions end at 84 MiB.
shows_start=$((88 << 20))

setup() {
  image=$BATS_TEST_TMPDIR/card.img root=$BATS_TEST_TMPDIR/root shims=$BATS_TEST_TMPDIR/shims
  mkdir "$root" "$shims"
  [[ -e $flashed ]] || build_image
  insert_card
  write_image 1G
}

teardown() {
  switch_off
  remove_card
}

build_image() {
  truncate --size 20M "$flashed"
  sfdisk --quiet "$flashed" <<<$'8MiB,4MiB,c\n12MiB,8MiB,83'
  mkfs.ext4 -q -F -E offset=$((12 << 20)) "$flashed" 8M
  "$repository/images/add-data-partition" "$flashed"
}

# Usage: write_image CARD-SIZE. As a flash does, it leaves the rest of the card as it was.
write_image() {
  truncate --size "$1" "$image"
  fallocate --punch-hole --length 84M "$image"
  dd if="$flashed" of="$image" bs=64K conv=notrunc,sparse status=none
}

switch_off() {
  local loop
  if [[ ${bridge:-} ]]; then
    kill "$bridge"
    wait "$bridge" || true
    bridge=
  fi
  while umount --quiet "$shows"; do :; done
  power_off
  [[ ${disk:-} ]] || return 0
  umount "$root" "$data"
  for loop in $(losetup --noheadings --output NAME --associated "$disk") "$disk"; do losetup --detach "$loop"; done
  disk=
}

# As far as the start of mount-shows. partx reads the table, since not every kernel that tests can.
switch_on() {
  switch_off
  disk=$(losetup --find --show --partscan "$image")
  partx --update "$disk"
  mount -o ro "${disk}p2" "$root"
  mount -o data=journal "${disk}p3" "$data" || mount -t tmpfs -o ro tmpfs "$data"
  install -d -m700 /run/pixelbridge-card
  install -Dm644 /dev/null /run/pixelbridge/notices
  "$scripts/mount-data"
}

restart() {
  switch_on
  "$scripts/mount-shows" "$root"
}

as_bridge() {
  setpriv --reuid pixelbridge --regid pixelbridge --init-groups "$@"
}

# Usage: store_show NAME TEXT
store_show() {
  as_bridge mkdir -p "$shows"
  as_bridge tee "$shows/$1" <<<"$2" >/dev/null
}

start_bridge() {
  PixelBridge__Web__Url=http://127.0.0.1:8080 setpriv --reuid pixelbridge --regid pixelbridge --init-groups \
    pixelbridge run --config /var/lib/pixelbridge/appsettings.json 3>&- &
  bridge=$!
  api /healthz --retry 30 --retry-connrefused --retry-delay 1
  api /api/password --request PUT --json '{"password": "the password"}'
}

api() {
  curl --silent --fail-with-body --noproxy '*' --user ':the password' "http://127.0.0.1:8080$1" "${@:2}"
}

# Usage: upload_show NAME. FSEQ 2.0, raw, with 40 frames of 65,536 channels: 2.6 MB.
upload_show() {
  { printf 'PSEQ\x20\0\0\2\x20\0\0\0\1\0\x28\0\0\0\x32\0' && head -c $((12 + 40 * 65536)) /dev/zero; } |
    api "/api/shows/files/$1" --upload-file -
}

stored_shows() {
  (cd "$shows" && find . -maxdepth 1 -type f -exec grep -H '' {} + | cut -c3- | sort | paste -sd,)
}

partition_of_shows() {
  findmnt --noheadings --output SOURCE --target "$shows" | grep -oP 'p\K\d(?=$|\[)'
}

# Start and size in MiB, and type.
fourth_entry() {
  sfdisk --json "$image" | jq -r '.partitiontable.partitions[3] // empty | "\(.start / 2048) \(.size / 2048) \(.type)"'
}

# Usage: shim PROGRAM SHELL-LINE. The line runs in the program's place, with the program as $real.
shim() {
  printf '#!/bin/bash\nreal=%s\n%s\n' "$(command -v "$1")" "$2" | install /dev/stdin "$shims/$1"
}

# The shims are in a folder that the bridge's user can reach too.
start_with_shims() {
  switch_on
  rm -rf /run/shims
  cp -r "$shims" /run/shims
  PATH=/run/shims:$PATH setsid --fork --wait "$scripts/mount-shows" "$root"
}

@test "the unused space becomes the bridge's folder of shows, and only the table's last entry changes before it" {
  restart
  same "$(fourth_entry)" '88 936 83'
  same "$(cmp -l -n 20M "$flashed" "$image" | awk '$1 < 495 || $1 > 510')" ''
  same "$(partition_of_shows) $(stat -c '%U %a' "$shows")" '4 pixelbridge 750'
  store_show a.fseq one
  restart
  same "$(stored_shows)$(notices)" a.fseq:one
}

@test "with the shows full, the settings can be saved" {
  write_image 216M
  restart
  run ! as_bridge dd if=/dev/zero of="$shows/long.fseq" bs=1M
  has "$output" 'No space left'
  as_bridge "$scripts/store" /var/lib/pixelbridge/appsettings.json <"$tests/appsettings.json"
}

@test "the bridge gives the room of the partition, also when that is mounted after its start" {
  switch_on
  start_bridge
  "$scripts/mount-shows" "$root"
  upload_show a.fseq
  same "$(api /api/shows | jq .roomBytes)" $(($(df --output=avail -B1 "${disk}p4" | tail -1) - (8 << 20)))
}

@test "a card with no partition for shows gives its room, and with that full it still takes settings and an upgrade" {
  switch_on
  start_card
  start_bridge
  same "$(api /api/shows | jq '.roomBytes / 1e6 | floor')" 45
  for number in {1..17}; do upload_show "$number.fseq"; done
  run ! upload_show 18.fseq
  has "$output" room
  api /api/settings --request PATCH --json '{"changes": [{"key": "Name", "value": "full of shows"}]}'
  has "$(<"$data/settings/appsettings.json")" 'full of shows'

  shim systemctl true
  package 9.0.0 amd64 'echo nine' "$BATS_TEST_TMPDIR"
  later=$BATS_TEST_TMPDIR/pixelbridge_9.0.0_amd64.deb
  same "$({ printf 'upgrade\nbytes=%s\n\n' "$(stat -c %s "$later")" && cat "$later"; } | PATH=$shims:$PATH "$scripts/serve")" \
    $'ok\nversion=9.0.0'
}

@test "a card of 256 GB takes less than 32 MB of writes, and one beyond the table's reach is used as far as that goes" {
  write_image 256G
  before=$(du -m "$image" | cut -f1)
  restart
  switch_off
  same "$(fourth_entry)" '88 262056 83'
  (($(du -m "$image" | cut -f1) - before < 32))
  write_image 3T
  restart
  same "$(fourth_entry) $(partition_of_shows)" '88 2097060 83 4'
}

# shellcheck disable=SC2016 # For the shims.
@test "after a power cut at any step, the next start has the partition, and the shows from the folder" {
  for program in losetup mke2fs sync dd partx e2fsck chown cp mv rm; do
    shim "$program" '"$real" "$@"; status=$?; echo >>/run/steps; (($(wc -l </run/steps) != CUT)) || kill -KILL 0; exit $status'
  done
  for ((cut = 1; ; cut++)); do
    switch_off
    write_image 256M
    switch_on
    store_show a.fseq one
    install -m666 /dev/null /run/steps
    CUT=$cut start_with_shims || true
    (($(wc -l </run/steps) >= cut)) || break
    restart
    same "$cut: $(partition_of_shows) $(stored_shows)$(notices)" "$cut: 4 a.fseq:one"
    same "$(find "$data/settings/shows" -type f)" ''
  done
  ((cut > 15))
}

# shellcheck disable=SC2016 # For the shim.
@test "a format that stops half way is named, stays out of the table, and is done at the next start" {
  shim mke2fs '"$real" "$@"; dd if=/dev/urandom of="${*: -1}" bs=4K seek=1 count=256; exit 1'
  start_with_shims
  same "$(fourth_entry)" ''
  has "$(notices)" 'could not make its room for shows'
  store_show a.fseq one
  restart
  same "$(partition_of_shows) $(stored_shows)$(notices)" '4 a.fseq:one'
}

@test "a card that is flashed again starts with no shows, whatever lay in the space" {
  dd if=/dev/urandom of="$image" bs=1M seek=$((shows_start >> 20)) count=32 iflag=fullblock conv=notrunc status=none
  restart
  store_show old.fseq one
  switch_off
  write_image 1G
  restart
  same "$(partition_of_shows) $(stored_shows)$(notices)" '4 '
  switch_off
  e2fsck -fn "$image?offset=$shows_start"
}

@test "with too little unused space, shows stay in the folder" {
  for size in 84M 215M; do
    switch_off
    write_image "$size"
    restart
    store_show a.fseq one
    restart
    same "$(fourth_entry)$(partition_of_shows) $(stored_shows)$(notices)" '3 a.fseq:one'
  done
}

@test "a partition that the user added, or formatted for something else, is left alone" {
  for added in '84 shows' '88 photos' '200 shows'; do
    switch_off
    write_image 256M
    sfdisk --quiet --append "$image" <<<"${added% *}MiB,8MiB,83"
    mkfs.ext4 -q -F -L "${added#* }" -E "offset=$((${added% *} << 20))" "$image" 8M
    before=$(tail -c +$((84 * 2 ** 20 + 1)) "$image" | cksum)
    restart
    same "$(fourth_entry) $(partition_of_shows)$(notices)" "${added% *} 8 83 3"
    same "$(tail -c +$((84 * 2 ** 20 + 1)) "$image" | cksum)" "$before"
  done
}

@test "a lost superblock is repaired, and the shows are kept" {
  restart
  store_show a.fseq one
  switch_off
  dd if=/dev/zero of="$image" bs=4K seek=$((shows_start / 4096)) count=1 conv=notrunc status=none
  restart
  same "$(partition_of_shows) $(stored_shows)$(notices)" '4 a.fseq:one'
}

@test "a failed check is named and formats nothing, and shows stored meanwhile join the others" {
  restart
  store_show a.fseq one
  shim e2fsck 'exit 4'
  start_with_shims
  has "$(notices)" 'partition for shows is damaged'
  has "$(<"$boot/this-card.txt")" 'partition for shows is damaged'
  store_show a.fseq two
  store_show '-b c.fseq' three
  restart
  same "$(stored_shows)$(notices)" '-b c.fseq:three,a.fseq:one,moved a.fseq:two'
}

@test "a show that does not fit the partition is named, and is moved once it does" {
  write_image 216M
  restart
  run ! as_bridge dd if=/dev/zero of="$shows/long.fseq" bs=4K
  umount "$shows"
  store_show a.fseq "$(printf %100000s one)"
  restart
  has "$(notices)" 'Some shows are missing'
  rm "$shows/long.fseq"
  restart
  same "$(stored_shows | tr -d ' ')$(notices)" a.fseq:one
}

# shellcheck disable=SC2016 # For the shim.
@test "during a slow check the bridge can store no show that the mount would hide" {
  shim e2fsck "touch $shows/early.fseq 2>/run/early; "'exec "$real" "$@"'
  start_with_shims
  has "$(</run/early)" 'Read-only file system'
  store_show a.fseq one
}

@test "with the data partition beyond repair, the shows are still there" {
  restart
  store_show a.fseq one
  switch_off
  dd if=/dev/zero of="$image" bs=1M seek=20 count=1 conv=notrunc status=none
  restart
  has "$(notices)" 'data partition is damaged'
  same "$(partition_of_shows) $(stored_shows)" '4 a.fseq:one'
  umount --lazy "$data"
}

@test "a link in place of the folder leads the mount nowhere" {
  switch_on
  as_bridge ln -s /var/tmp "$shows"
  "$scripts/mount-shows" "$root"
  rm "$shows"
  run ! mountpoint -q /var/tmp
  has "$(notices)" 'could not make its room for shows'
}
