// Stands in for the kernel's spidev. It takes each transfer's time on the wire, and appends to the file $WIRE_LOG when
// the transfer began, its first APA102 pixel, and whether the first $WIRE_PIXELS pixels were all alike.
#include "stand-ins.h"
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { START_BYTES = 4, PIXEL_BYTES = 4 };

static int log_file;
static size_t pixels;

__attribute__((constructor)) static void load(void) {
  log_file = open(getenv("WIRE_LOG"), O_WRONLY | O_APPEND | O_CLOEXEC);
  pixels = strtoul(getenv("WIRE_PIXELS"), NULL, 10);
}

static int transfer(int descriptor, const struct spi_ioc_transfer *message) {
  int64_t began_ns = now_ns();
  const uint8_t *first = (const uint8_t *)message->tx_buf + START_BYTES;
  int is_whole = message->len >= START_BYTES + pixels * PIXEL_BYTES && !memcmp(first, first + PIXEL_BYTES, (pixels - 1) * PIXEL_BYTES);
  struct entry entry = {began_ns, first[0], first[1], first[2], first[3], descriptor, is_whole};
  if (write(log_file, &entry, sizeof entry) < 0) return -1;

  wait_for(began_ns + message->len * 8 * SECOND / (message->speed_hz ? message->speed_hz : 25000000));
  return message->len;
}

int spidev_ioctl(int descriptor, unsigned long request, void *argument) {
  return _IOC_NR(request) == 0 ? transfer(descriptor, argument) : 0;
}
