// Stands in for the strings on the display port. It goes by the width of each pulse, and knows nothing of how the bridge
// lays out a picture. A picture is whole if each of the $STRING_PINS, a mask with GPIO4 as bit 0, gets the same
// $STRING_PIXELS pixels, and those are all alike.
#include "ws2812b.h"
#include <stdlib.h>

// A WS2812B takes a pulse of up to 380 ns as a 0, and one from 580 ns as a 1.
enum { LONGEST_ZERO_NS = 480, PIXEL_BITS = 24, ALL_PINS = 0xFFFFFF };

struct reading { uint32_t bits, pixel, first_pixel, differs; };

static void take_bit(struct reading *reading, int bit) {
  reading->pixel = reading->pixel << 1 | bit;
  if (++reading->bits % PIXEL_BITS) return;
  if (reading->bits == PIXEL_BITS) reading->first_pixel = reading->pixel;
  reading->differs |= reading->pixel != reading->first_pixel;
  reading->pixel = 0;
}

int read_strings(const uint32_t *picture, const struct drm_mode_modeinfo *mode, struct entry *entry) {
  uint32_t pins = strtoul(getenv("STRING_PINS"), NULL, 10);
  uint32_t pixels = strtoul(getenv("STRING_PIXELS"), NULL, 10);
  uint32_t longest_zero_clocks = (uint64_t)LONGEST_ZERO_NS * mode->clock / 1000000;
  struct reading reading = {0};
  uint32_t high_clocks = 0;
  for (int line = 0; line < mode->vdisplay; line++) {
    for (int clock = 0; clock < mode->htotal; clock++) {
      uint32_t high_pins = clock < mode->hdisplay ? picture[line * mode->hdisplay + clock] & ALL_PINS : 0;
      if (high_pins) {
        // Strings with the same pixels rise and fall together.
        reading.differs |= high_pins != pins;
        high_clocks++;
      } else if (high_clocks) {
        take_bit(&reading, high_clocks > longest_zero_clocks);
        high_clocks = 0;
      }
    }
  }

  entry->green = reading.first_pixel >> 16;
  entry->red = reading.first_pixel >> 8;
  entry->blue = reading.first_pixel;
  entry->is_whole = !reading.differs && reading.bits == pixels * PIXEL_BITS;
  return reading.bits != 0;
}
