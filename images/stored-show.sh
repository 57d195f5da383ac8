#!/usr/bin/env bash
# The checks of images/test on the room for shows, and on a show that is stored there. They use its api and on_card.
# shellcheck disable=SC2154

# FSEQ 2.0, raw: 12 channels, and 200 frames of 50 ms. In frame N, each of the four pixels is (N, 0x55, 0xaa).
make_show() {
  local frame pixel
  printf 'PSEQ\x20\0\0\2\x20\0\x0c\0\0\0\xc8\0\0\0\x32\0'
  head -c 12 /dev/zero
  for frame in {0..199}; do
    printf -v pixel '\\x%02x\\x55\\xaa' "$frame"
    printf %b "$pixel$pixel$pixel$pixel"
  done
}

# Usage: has_room LEAST-BYTES MOST-BYTES
has_room() {
  api /api/shows | jq -e ".roomBytes >= $1 and .roomBytes <= $2"
}

# Usage: change_setting KEY JSON-VALUE
change_setting() {
  api /api/settings --request PATCH --json "{\"changes\": [{\"key\": \"$1\", \"value\": $2}]}" >/dev/null
}

# Of five looks at the pixels, each is a frame of the show, and three or more differ.
plays_the_show() {
  local looks
  looks=$(for _ in {1..5}; do api '/api/pixels?output=0' | jq -r '.outputs[0].rgb' && sleep 0.5; done)
  echo "$looks"
  (($(grep -cxE '(..55aa)\1\1\1' <<<"$looks") == 5 && $(sort -u <<<"$looks" | wc -l) >= 3))
}

stores_a_show() {
  await "the card's unused 3 GB are room for shows" has_room 3000000000 3300000000
  expect 'they are a fourth partition' $((1024 << 20)) "$(partition "$card" 4 start)"
  make_show >"$work/night.fseq"
  api /api/shows/files/night.fseq --upload-file "$work/night.fseq" --header 'Content-Type: application/octet-stream' >/dev/null
  change_setting Playback:Idle '"night.fseq"'
  change_setting Outputs:0:OnStart '"Show"'
  passed 'a show is uploaded, and made the idle show'
}

saves_settings_with_shows_full() {
  local shows=/var/lib/pixelbridge/shows
  on_card "fallocate --length \$((\$(df --output=avail -B1 $shows | tail -1) - 1000000)) $shows/filler"
  await 'the shows are full' has_room 0 0
  change_setting Name '"full of shows"'
  expect 'a setting is still saved' 'full of shows' "$(on_card cat /var/lib/pixelbridge/appsettings.json | jq -r .PixelBridge.Name)"
}
