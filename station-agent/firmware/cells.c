#include "cells.h"

#include <util/atomic.h>

#include "bus.h"
#include "link.h"

#define FIRST_UNLOCK 0xAA
#define SECOND_UNLOCK 0x55
#define PROGRAM 0xA0
#define DQ5 0x20

#define CRC32_POLYNOMIAL 0xEDB88320UL

static uint32_t crc32_table[256];

void cells_start(void) {
  for (uint16_t byte = 0; byte < 256; byte++) {
    uint32_t crc = byte;
    for (uint8_t bit = 0; bit < 8; bit++) {
      crc = (crc >> 1) ^ ((crc & 1) ? CRC32_POLYNOMIAL : 0);
    }
    crc32_table[byte] = crc;
  }
}

ALWAYS_INLINE uint16_t erased(bool wide) {
  return wide ? 0xFFFF : 0xFF;
}

ALWAYS_INLINE void start_cell(const struct run *run, uint32_t address, uint16_t value) {
  bus_drive_data();
  if (run->flags & RUN_IN_BYPASS) {
    bus_set_address(address);
    bus_strobe(PROGRAM);
  } else {
    bus_set_address(run->first_unlock_address);
    bus_strobe(FIRST_UNLOCK);
    bus_set_address(run->second_unlock_address);
    bus_strobe(SECOND_UNLOCK);
    link_poll();
    bus_set_address(run->first_unlock_address);
    bus_strobe(PROGRAM);
    bus_set_address(address);
  }
  bus_strobe(value);
  bus_release_data();
}

// A busy chip shows DQ7 inverted, so only a finished cell can equal its value.
ALWAYS_INLINE bool await_cell(uint16_t value, uint16_t limit_counts, bool wide) {
  uint16_t start = timer_now();
  uint16_t found;
  do {
    link_poll();
    found = bus_read_again(wide);
    if (found == value) {
      return true;
    }
  } while (!(found & DQ5) && timer_counts_since(start) <= limit_counts);
  // The cell may have finished just as DQ5 rose, and its other bits settle one read after DQ7.
  link_poll();
  bus_read_again(wide);
  return bus_read_again(wide) == value;
}

ALWAYS_INLINE uint16_t program(const struct run *run, uint16_t cells, bool wide) {
  uint16_t limit_counts = run->limit_micros * TIMER_COUNTS_PER_MICRO;
  uint32_t address = run->first_address;
  const uint8_t *next = run->data;
  uint16_t done = 0;
  ATOMIC_BLOCK(ATOMIC_FORCEON) {
    for (; done < cells; done++, address++) {
      link_poll();
      uint16_t value = *next++;
      if (wide) {
        value |= (uint16_t)*next++ << 8;
      }
      if (value != erased(wide)) {
        start_cell(run, address, value);
        if (!await_cell(value, limit_counts, wide)) {
          break;
        }
      }
    }
  }
  return done;
}

// Each width gets its own copy of the loop, with no test of the width inside.
uint16_t cells_program(const struct run *run, uint16_t cells, bool wide) {
  return wide ? program(run, cells, true) : program(run, cells, false);
}

bool cells_are_blank(const struct range *range, bool wide) {
  uint32_t address = range->first_address;
  uint16_t common_ones = erased(wide);
  bus_enable_output();
  for (uint16_t left = range->cells; left > 0; left--) {
    bus_set_address(address++);
    common_ones &= bus_sample(wide);
  }
  bus_disable_output();
  return common_ones == erased(wide);
}

ALWAYS_INLINE uint32_t crc32_add(uint32_t crc, uint8_t byte) {
  return crc32_table[(uint8_t)crc ^ byte] ^ (crc >> 8);
}

ALWAYS_INLINE uint32_t crc32(const struct range *range, uint32_t crc_so_far, bool wide) {
  uint32_t address = range->first_address;
  uint32_t crc = ~crc_so_far;
  bus_enable_output();
  for (uint16_t left = range->cells; left > 0; left--) {
    bus_set_address(address++);
    uint16_t value = bus_sample(wide);
    crc = crc32_add(crc, value);
    if (wide) {
      crc = crc32_add(crc, value >> 8);
    }
  }
  bus_disable_output();
  return ~crc;
}

uint32_t cells_crc32(const struct range *range, uint32_t crc_so_far, bool wide) {
  return wide ? crc32(range, crc_so_far, true) : crc32(range, crc_so_far, false);
}
