// The socket: its supply, its reset pin and its bus cycles. Addresses count cells.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "pins.h"
#include "timer.h"

#define HAS_LEVEL_SHIFTERS (MILLIVOLTS != 5000)

// The pin's synchronizer takes half of one, which leaves the chip 218 ns to answer.
#define ACCESS_CYCLES 4

enum reset_level { RESET_LOW, RESET_HIGH, RESET_HIGH_VOLTAGE };

void bus_start(void);
bool bus_is_wired_wide(void);
bool bus_is_powered(void);

// Does nothing if the socket is already on.
void bus_power_on(void);

// Lets every line float, and then cuts the supply.
void bus_power_off(void);

void bus_drive_reset(enum reset_level level);
void bus_write(uint32_t address, uint16_t value);
uint16_t bus_read(uint32_t address);

// The pieces of a cycle, for loops that cannot afford whole ones.

// With shifts instead of this, avr-gcc spends three times the cycles.
union address {
  uint32_t whole;
  uint8_t bytes[4];
};

ALWAYS_INLINE void bus_set_address(uint32_t address) {
  union address split = {address};
  ADDRESS_LOW = split.bytes[0];
  ADDRESS_MIDDLE = split.bytes[1];
  ADDRESS_HIGH = split.bytes[2];
}

// The ports themselves hold the address, which spares the loops a 32-bit counter.
ALWAYS_INLINE void bus_step_address(void) {
  if (__builtin_expect(++ADDRESS_LOW == 0, false) && ++ADDRESS_MIDDLE == 0) {
    ++ADDRESS_HIGH;
  }
}

ALWAYS_INLINE uint32_t bus_address(void) {
  return (union address){.bytes = {ADDRESS_LOW, ADDRESS_MIDDLE, ADDRESS_HIGH}}.whole;
}

ALWAYS_INLINE void bus_drive_data(void) {
  if (HAS_LEVEL_SHIFTERS) {
    SWITCHES |= DATA_OUTWARD;
  }
  DATA_LOW_DDR = 0xFF;
  DATA_HIGH_DDR = 0xFF;
}

// A pulse of 125 ns.
ALWAYS_INLINE void bus_strobe(uint16_t value, bool wide) {
  DATA_LOW = value;
  if (wide) {
    DATA_HIGH = value >> 8;
  }
  CONTROL &= ~WRITE_ENABLE;
  CONTROL |= WRITE_ENABLE;
}

// The lines go high first. The pull-ups alone are so slow that an empty socket would seem to hold
// the last value written.
ALWAYS_INLINE void bus_release_data(void) {
  DATA_LOW = 0xFF;
  DATA_HIGH = 0xFF;
  DATA_LOW_DDR = 0;
  DATA_HIGH_DDR = 0;
  if (HAS_LEVEL_SHIFTERS) {
    SWITCHES &= ~DATA_OUTWARD;
  }
}

ALWAYS_INLINE void bus_enable_output(void) {
  CONTROL &= ~OUTPUT_ENABLE;
}

ALWAYS_INLINE void bus_disable_output(void) {
  CONTROL |= OUTPUT_ENABLE;
}

// Waits out the access time first.
ALWAYS_INLINE uint16_t bus_sample(bool wide) {
  __builtin_avr_delay_cycles(ACCESS_CYCLES);
  uint8_t low = DATA_LOW_IN;
  return wide ? (uint16_t)DATA_HIGH_IN << 8 | low : low;
}

// A whole read cycle at the address that is already set.
ALWAYS_INLINE uint16_t bus_read_again(bool wide) {
  bus_enable_output();
  uint16_t value = bus_sample(wide);
  bus_disable_output();
  return value;
}
