#!/usr/bin/env bats
# shellcheck source=tests/appliance/common.bash
. "$BATS_TEST_DIRNAME/common.bash"
unit=/usr/lib/systemd/system/pixelbridge.service
settings=/var/lib/pixelbridge/appsettings.json
shows=/var/lib/pixelbridge/shows

setup() {
  cp "$tests/appsettings.json" "$BATS_TEST_TMPDIR"
}

teardown() {
  dpkg --purge pixelbridge 2>/dev/null
}

upgrade() {
  "$repository/packaging/make-deb" /usr/bin/pixelbridge 99.0.0 amd64 "$BATS_TEST_TMPDIR/later.deb"
  dpkg --install "$BATS_TEST_TMPDIR/later.deb"
}

@test "installing enables a valid service, with an exposure of 3.0 or less" {
  dpkg --install "$deb"
  same "$(systemctl is-enabled pixelbridge)" enabled
  same "$(systemd-analyze verify "$unit" 2>&1 | grep pixelbridge)" ''
  systemd-analyze security --offline=true --threshold=30 "$unit"
  same "$(id -nG pixelbridge | xargs -n1 | sort | xargs)" 'dialout gpio pixelbridge spi video'
  same "$(stat -c %U "$settings")" pixelbridge
  pixelbridge check --config "$settings"
}

@test "the unit's command lights pixels and serves port 80, as the service's user" {
  dpkg --install "$deb"
  cp "$tests/appsettings.json" "$settings"
  read -ra command < <(sed -n 's/^ExecStart=//p' "$unit")
  does_the_main_job 80 env "$(sed -n 's/^Environment=//p' "$unit")" setpriv --reuid pixelbridge --regid pixelbridge --init-groups \
    --inh-caps +net_bind_service --ambient-caps +net_bind_service "${command[@]}"
}

@test "the service tells systemd that it is ready, alive and stopping, whatever its parent is" {
  dpkg --install "$deb"
  cd "$BATS_TEST_TMPDIR"
  socat -u UNIX-RECV:notify CREATE:heard 3>&- &
  listener=$!
  NOTIFY_SOCKET=$PWD/notify timeout 60 sh -c '
    until [ -S notify ]; do sleep 0.1; done
    pixelbridge run >log &
    until grep -q WATCHDOG=1 heard; do sleep 0.1; done
    kill $! && wait $!
    until grep -q STOPPING=1 heard; do sleep 0.1; done' 3>&- || true
  kill "$listener"
  [[ $(<heard) == READY=1*WATCHDOG=1*STOPPING=1* ]]
  has "$(<log)" '<6>'
}

@test "upgrading keeps the settings and the service's state, removing keeps settings and shows, and purging deletes them" {
  dpkg --install "$deb"
  install -D /dev/null "$shows/a.fseq"
  cp "$tests/appsettings.json" "$settings"
  systemctl disable pixelbridge
  upgrade
  cmp "$tests/appsettings.json" "$settings"
  same "$(systemctl is-enabled pixelbridge)" disabled
  dpkg --remove pixelbridge
  cmp "$tests/appsettings.json" "$settings"
  [[ -e $shows/a.fseq ]]
  dpkg --purge pixelbridge
  [[ ! -e /var/lib/pixelbridge ]]
}

@test "purging leaves the shows on a drive that is mounted for them" {
  dpkg --install "$deb"
  mount --mkdir -t tmpfs tmpfs "$shows"
  touch "$shows/a.fseq"
  dpkg --purge pixelbridge
  [[ -e $shows/a.fseq && ! -e $settings ]]
  umount "$shows"
  rm -r /var/lib/pixelbridge
}

@test "the amd64 tarball lights pixels, and its own settings are valid" {
  tar -xf "$artifacts/pixelbridge-$VERSION-linux-amd64.tar.gz" -C "$BATS_TEST_TMPDIR"
  does_the_main_job 8080 "./pixelbridge-$VERSION-linux-amd64/pixelbridge"
  cd "$BATS_TEST_TMPDIR/pixelbridge-$VERSION-linux-amd64"
  ./pixelbridge check
}

@test "the arm64 package's executable lights pixels under emulation, and the tarball has the same one" {
  dpkg-deb --extract "$artifacts/pixelbridge_${VERSION}_arm64.deb" "$BATS_TEST_TMPDIR"
  tar -xOf "$artifacts/pixelbridge-$VERSION-linux-arm64.tar.gz" "pixelbridge-$VERSION-linux-arm64/pixelbridge" |
    cmp - "$BATS_TEST_TMPDIR/usr/bin/pixelbridge"
  does_the_main_job 8080 qemu-aarch64-static -L /usr/aarch64-linux-gnu usr/bin/pixelbridge
}

@test "the .NET tool lights pixels" {
  cd "$BATS_TEST_TMPDIR"
  dotnet tool install PixelBridge --version "$VERSION" --source "$artifacts" --tool-path tool
  does_the_main_job 8080 tool/pixelbridge
}
