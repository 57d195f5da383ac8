// Stands in for a card whose only connector is the display port. It appends each flipped picture to the file $STRING_LOG:
// when its refresh began, and what the strings make of it. The card's file is a named pipe, so an event that is written
// to its descriptor can be polled and read there. For one thread at a time.
#include "ws2812b.h"
#include <fcntl.h>
#include <libdrm/drm.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CRTC = 1, ENCODER, CONNECTOR };

// A change of mode holds two old buffers and two new. Number 0 is none.
enum { BUFFERS = 5 };

// A buffer's number serves as its handle, its framebuffer's id and the offset to map.
static struct { int is_taken; const uint32_t *picture; } buffers[BUFFERS];
static struct drm_mode_modeinfo mode;
static int64_t mode_began_ns;

// The buffer that is being sent, if it has data for the strings, and what they made of it at its flip.
static uint32_t shown;
static struct entry shown_entry;

static int refuse(int error) {
  errno = error;
  return -1;
}

static void give_id(uint32_t id, uint64_t list, uint32_t *room) {
  if (*room > 0) *(uint32_t *)list = id;
  *room = 1;
}

static int create_buffer(struct drm_mode_create_dumb *dumb) {
  for (uint32_t number = 1; number < BUFFERS; number++) {
    if (buffers[number].is_taken) continue;
    buffers[number].is_taken = 1;
    dumb->handle = number;
    dumb->pitch = dumb->width * sizeof(uint32_t);
    dumb->size = (uint64_t)dumb->pitch * dumb->height;
    return 0;
  }
  return refuse(ENOMEM);
}

static int log_picture(const struct entry *entry) {
  static int log_file = -1;
  if (log_file < 0) log_file = open(getenv("STRING_LOG"), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0644);
  return write(log_file, entry, sizeof *entry) < 0 ? -1 : 0;
}

// A picture that was written to while the port sent it is logged a second time, as torn.
static int check_shown(void) {
  struct entry now = shown_entry;
  read_strings(buffers[shown].picture, &mode, &now);
  if (now.is_whole == shown_entry.is_whole && now.red == shown_entry.red && now.green == shown_entry.green && now.blue == shown_entry.blue)
    return 0;
  now.is_whole = 0;
  return log_picture(&now);
}

static int64_t next_refresh_ns(void) {
  int64_t refresh_ns = (int64_t)mode.htotal * mode.vtotal * 1000000 / mode.clock;
  return mode_began_ns + ((now_ns() - mode_began_ns) / refresh_ns + 1) * refresh_ns;
}

// The kernel returns at once and sends the event later. The bridge does nothing but wait for it, so here the call waits.
static int flip(int card, const struct drm_mode_crtc_page_flip *request) {
  uint32_t number = request->fb_id;
  if (!mode.clock || number >= BUFFERS || !buffers[number].picture) return refuse(EINVAL);
  struct entry entry = {.began_ns = next_refresh_ns(), .descriptor = card};
  if (shown && check_shown() < 0) return -1;
  shown = read_strings(buffers[number].picture, &mode, &entry) ? number : 0;
  shown_entry = entry;
  if (shown && log_picture(&entry) < 0) return -1;

  wait_for(entry.began_ns);
  struct drm_event_vblank event = {
    .base = {DRM_EVENT_FLIP_COMPLETE, sizeof event},
    .tv_sec = entry.began_ns / SECOND,
    .tv_usec = entry.began_ns % SECOND / 1000,
  };
  return write(card, &event, sizeof event) < 0 ? -1 : 0;
}

int display_ioctl(int card, unsigned long request, void *argument) {
  switch (request) {
    case DRM_IOCTL_SET_MASTER:
      return 0;
    case DRM_IOCTL_MODE_GETRESOURCES: {
      struct drm_mode_card_res *resources = argument;
      give_id(CRTC, resources->crtc_id_ptr, &resources->count_crtcs);
      give_id(CONNECTOR, resources->connector_id_ptr, &resources->count_connectors);
      return 0;
    }
    case DRM_IOCTL_MODE_GETCONNECTOR: {
      struct drm_mode_get_connector *connector = argument;
      connector->connector_type = DRM_MODE_CONNECTOR_DPI;
      give_id(ENCODER, connector->encoders_ptr, &connector->count_encoders);
      return 0;
    }
    case DRM_IOCTL_MODE_GETENCODER:
      ((struct drm_mode_get_encoder *)argument)->possible_crtcs = 1;
      return 0;
    case DRM_IOCTL_MODE_CREATE_DUMB:
      return create_buffer(argument);
    case DRM_IOCTL_MODE_ADDFB2: {
      struct drm_mode_fb_cmd2 *framebuffer = argument;
      framebuffer->fb_id = framebuffer->handles[0];
      return 0;
    }
    case DRM_IOCTL_MODE_MAP_DUMB: {
      struct drm_mode_map_dumb *mapping = argument;
      mapping->offset = mapping->handle;
      return 0;
    }
    case DRM_IOCTL_MODE_SETCRTC:
      mode = ((struct drm_mode_crtc *)argument)->mode;
      mode_began_ns = now_ns();
      shown = 0;
      return 0;
    case DRM_IOCTL_MODE_PAGE_FLIP:
      return flip(card, argument);
    case DRM_IOCTL_MODE_RMFB:
      if (*(uint32_t *)argument == shown) shown = 0;
      return 0;
    case DRM_IOCTL_MODE_DESTROY_DUMB: {
      uint32_t number = ((struct drm_mode_destroy_dumb *)argument)->handle;
      if (number >= BUFFERS) return refuse(EINVAL);
      buffers[number].is_taken = 0;
      buffers[number].picture = NULL;
      return 0;
    }
    default:
      return refuse(ENOTTY);
  }
}

void *display_mmap(void *address, size_t bytes, int protection, int flags, int descriptor, uint64_t offset) {
  struct stat file;
  int is_card = fstat(descriptor, &file) == 0 && S_ISFIFO(file.st_mode);
  if (!is_card || offset >= BUFFERS) return mmap(address, bytes, protection, flags, descriptor, offset);
  void *picture = mmap(address, bytes, protection, flags | MAP_ANONYMOUS, -1, 0);
  buffers[offset].picture = picture == MAP_FAILED ? NULL : picture;
  return picture;
}
