#pragma once
#include "stand-ins.h"
#include <libdrm/drm_mode.h>

// Reads a picture as WS2812B strings would. Returns 0 if all its pins stay low, and otherwise fills in the entry's colour and is_whole.
int read_strings(const uint32_t *picture, const struct drm_mode_modeinfo *mode, struct entry *entry);
