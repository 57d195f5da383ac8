#!/usr/bin/env bats
# shellcheck source=tests/appliance/card.bash
. "$BATS_TEST_DIRNAME/card.bash"

# IEEE 802.11i, annex H.4.2: the key of the network "IEEE" with the password "password".
ieee_key=f42c6fc52df0ebef9ebb4b90b38a5f902e83fe1b135a70e23aed762e9710a12e

read_network() {
  install -d /run/pixelbridge
  cat >"$boot/pixelbridge.txt"
  : >/run/pixelbridge/notices
  /usr/lib/pixelbridge-card/read-setup "$boot/pixelbridge.txt"
}

static() {
  grep -E '^(Address|Gateway|DHCP)' "/run/systemd/network/50-pixelbridge-$1.network.d/static.conf" | xargs
}

@test "an untouched card uses DHCP, and picks a name that it keeps and that the next card does not have" {
  start_card
  name=$(hostname)
  [[ $name =~ ^pixelbridge-[0-9a-f]{5}$ && ! -e /run/systemd/network && ! -e /run/pixelbridge-card/wifi.conf ]]
  same "$(notices)" ''
  has "$(<"$boot/this-card.txt")" "http://$name.local"
  start_card
  same "$(hostname)" "$name"
  rm -r "${data:?}"/*
  start_card
  [[ $(hostname) != "$name" ]]
}

@test "a name, fixed addresses and Wi-Fi are applied" {
  start_with 'name = Truss-Left' 'address = 2.0.0.10' 'mask = 255.0.0.0' 'wifi-name = IEEE' 'wifi-password = password' 'wifi-country = uk' \
    'wifi-address = 192.168.1.50/24' 'wifi-gateway = 192.168.1.1'
  same "$(notices)" ''
  same "$(hostname)" truss-left
  same "$(static ethernet)" 'DHCP=no Address=2.0.0.10/8'
  same "$(static wlan)" 'DHCP=no Address=192.168.1.50/24 Gateway=192.168.1.1'
  same "$(xargs </run/pixelbridge-card/wifi.conf)" "country=GB network={ ssid=49454545 scan_ssid=1 psk=$ieee_key }"
}

@test "the file of release cc0aa2f means what it did" {
  cp "$repository/tests/Released/cc0aa2f/pixelbridge.txt" "$boot"
  start_card
  same "$(notices)" ''
  same "$(hostname)" truss-left
  same "$(static ethernet)" 'DHCP=no Address=2.0.0.10/8'
  same "$(static wlan)" 'DHCP=no Address=192.168.1.50/24 Gateway=192.168.1.1'
  same "$(xargs </run/pixelbridge-card/wifi.conf)" "country=GB network={ ssid=49454545 scan_ssid=1 psk=$ieee_key }"
  [[ ! -e /run/pixelbridge-card/restart ]]
}

@test "Wi-Fi without a password is an open network" {
  start_with 'wifi-name = Café #2'
  same "$(xargs </run/pixelbridge-card/wifi.conf)" 'network={ ssid=436166c3a9202332 scan_ssid=1 key_mgmt=NONE }'
}

@test "a radio that never appears is named on the page and in this-card.txt, and one that does is not" {
  start_with 'wifi-name = IEEE'
  ip link add wlan0 type veth peer name air
  /usr/lib/pixelbridge-card/check-radio 0
  ip link delete wlan0
  same "$(notices)" ''

  /usr/lib/pixelbridge-card/check-radio 0
  has "$(notices)" "this Pi's radio has not appeared"
  has "$(<"$boot/this-card.txt")" 'Flash the Raspberry Pi OS card instead'
}

@test "a broken file keeps the network that worked, adds what is new and right, and names the mistake" {
  start_with 'name = truss' 'address = 10.0.0.5/8'
  start_with 'name = other' 'address = 10.0.0.300/8' 'wifi-name = IEEE'
  same "$(hostname)" truss
  same "$(static ethernet)" 'DHCP=no Address=10.0.0.5/8'
  [[ -e /run/pixelbridge-card/wifi.conf ]]
  has "$(notices)" 'pixelbridge.txt, line 2: address must be'
  has "$(<"$boot/this-card.txt")" 'line 2: address must be'
}

@test "a missing file means DHCP again" {
  start_with 'address = 10.0.0.5/8'
  rm "$boot/pixelbridge.txt"
  start_card
  [[ ! -e /run/systemd/network ]]
  same "$(notices)" ''
}

@test "every way in which an editor saves the file reads the same" {
  for save in cat 'sed s/$/\r/' 'tr \n \r' 'sed 1s/^/\xef\xbb\xbf/' 'sed s/\x20/\xc2\xa0/g' 'iconv -t UTF-16' 'iconv -t UTF-16LE' \
    'iconv -t UTF-16BE' 'iconv -t UTF-32' 'iconv -t CP1252' 'head -c-1'; do
    read -ra command <<<"$save"
    same "$(printf 'name = truss\n# Bühne\naddress = 2.0.0.10/8\n' | "${command[@]}" | read_network | xargs)" 'name truss ethernet 2.0.0.10/8'
  done
}

@test "every way in which people type a setting reads the same" {
  for text in 'Address=2.0.0.10/8' '  address :  "2.0.0.10/8"  ' 'address = “2.0.0.10/255.0.0.0”' 'address = 2.0.0.10/8 # stage left' \
    'address = 002.000.000.010\nmask = 255.000.000.000\ngateway = 0.0.0.0' 'mask = /8\naddress = 2.0.0.10\naddress ='; do
    same "$(printf %b "$text" | read_network)" 'ethernet 2.0.0.10/8'
  done
  same "$(printf 'Wi-Fi Name = IEEE\nWIFI_PASSWORD = "password"' | read_network | xargs)" "wifi 49454545 $ieee_key"
}

@test "each mistake is named with its line, and sets nothing" {
  while IFS='|' read -r text expected; do
    run -1 --separate-stderr read_network < <(printf %b "$text")
    same "$output" ''
    has "$(notices)" "$expected"
  done <<'END'
name = truss left|line 1: name must be up to 63
\n\nadress = 2.0.0.10|line 3: This is not of the form
address = 2.0.0.10|line 1: address needs a mask
address = 2.0.0|line 1: address must be dhcp, or four numbers
address = 2.0.0.10\nmask = 255.0.255.0|line 2: The mask must be
address = 2.0.0.10/8\nmask = 255.255.0.0|line 2: mask differs
address = 2.255.255.255/8|line 1: address is reserved
address = 239.255.0.1/8|line 1: address is reserved
address = 2.0.0.10/8\ngateway = 10.0.0.1|line 2: gateway must be another address in the same network
mask = 8\nmask = 16|line 2: mask is already set on line 1
wifi-password = password|line 1: wifi-password needs a wifi-name
wifi-name = IEEE\nwifi-password = short|line 2: wifi-password must have 8 to 63
wifi-name = IEEE\nwifi-country = Germany|line 2: wifi-country must be two letters
wifi-name = B\xfchne|line 1: wifi-name or wifi-password has letters that were not saved as UTF-8
wifi-name = 123456789012345678901234567890123|line 1: wifi-name is longer
strings = 3, 4|line 1: strings must be GPIO numbers from 4 to 27
strings = 18, 28|line 1: strings must be
strings = 27-4|line 1: strings must be
strings = 18.19|line 1: strings must be
strings = gpio|line 1: strings must be
strings = pin 12|line 1: strings must be
buses = 0, 1|line 1: buses must be none, or some of the SPI buses that this card has on this Pi: 0.
buses = *|line 1: buses must be
strings = K8-Pi|or one of these hats: DPIPixels-24, PiCap, PiHat,
{\\rtf1\\ansi name = truss}|is a formatted document
\xff\xfen\0a|is damaged
END
}

@test "a mistyped line that holds the Wi-Fi password is not shown" {
  start_with 'wifi-name = IEEE' 'wifi-password secret:words'
  has "$(notices)" 'line 2'
  [[ $(notices) != *secret* ]]
}

@test "a huge file is refused, and a long list of mistakes is cut short" {
  seq 5000 >"$boot/pixelbridge.txt"
  start_card
  same "$(notices)" 'pixelbridge.txt is not used, because it is larger than 16 KB.'
  seq 100 >"$boot/pixelbridge.txt"
  start_card
  same "$(notices | wc -l)" 10
}
