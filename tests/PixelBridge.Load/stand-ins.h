// What the stand-ins for the kernel's drivers share. They are built into one library, for LD_PRELOAD.
#pragma once
#include <errno.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>

static const int64_t SECOND = 1000000000;

// One frame on a wire, as a log holds it. Contender.cs reads it as a Transfer.
struct entry { int64_t began_ns; uint8_t header, blue, green, red; uint16_t descriptor, is_whole; };

int spidev_ioctl(int descriptor, unsigned long request, void *argument);
int display_ioctl(int descriptor, unsigned long request, void *argument);
void *display_mmap(void *address, size_t bytes, int protection, int flags, int descriptor, uint64_t offset);

static inline int64_t now_ns(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * SECOND + now.tv_nsec;
}

static inline void wait_for(int64_t time_ns) {
  struct timespec time = {time_ns / SECOND, time_ns % SECOND};
  while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR) {}
}
