// Turns a program's calls on spidev and on the display's card over to their stand-ins.
#define _GNU_SOURCE
#include "stand-ins.h"
#include <dlfcn.h>
#include <libdrm/drm.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

int ioctl(int descriptor, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  void *argument = va_arg(rest, void *);
  va_end(rest);
  switch (_IOC_TYPE(request)) {
    case SPI_IOC_MAGIC: return spidev_ioctl(descriptor, request, argument);
    case DRM_IOCTL_BASE: return display_ioctl(descriptor, request, argument);
    default: return syscall(SYS_ioctl, descriptor, request, argument);
  }
}

// .NET looks its calls up in libc itself, past anything preloaded.
void *dlsym(void *library, const char *name) {
  if (!strcmp(name, "ioctl")) return ioctl;
  if (!strcmp(name, "mmap64")) return display_mmap;
  void *(*next)(void *, const char *) = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
  return next(library, name);
}
