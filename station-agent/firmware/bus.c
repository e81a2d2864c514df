#include "bus.h"

#if MILLIVOLTS != 5000 && MILLIVOLTS != 3300
#error "MILLIVOLTS is 5000, or 3300 for a socket behind level shifters."
#endif

#define ALL_CONTROLS (WRITE_ENABLE | OUTPUT_ENABLE | CHIP_ENABLE | CHIP_RESET)
#define HIGH_VOLTAGE_SWITCHES (HIGH_VOLTAGE_SUPPLY | HIGH_VOLTAGE_TO_RESET)

// Time for the switch to charge or drain the socket's capacitors. The chip itself needs 50 µs.
#define SUPPLY_SETTLE_MICROS 2000
#define HIGH_VOLTAGE_SUPPLY_MICROS 10000

// The datasheets want a slow edge to 12 V, and then 4 µs before a write.
#define HIGH_VOLTAGE_EDGE_MICROS 50

void bus_start(void) {
  SWITCHES_DDR = SOCKET_POWER | DATA_OUTWARD | HIGH_VOLTAGE_SWITCHES;
  STRAP = X16_STRAP;  // Its pull-up.
}

bool bus_is_wired_wide(void) {
  return !(STRAP_IN & X16_STRAP);
}

bool bus_is_powered(void) {
  return SWITCHES & SOCKET_POWER;
}

static void set_address_direction(uint8_t direction) {
  ADDRESS_LOW_DDR = direction;
  ADDRESS_MIDDLE_DDR = direction;
  ADDRESS_HIGH_DDR = direction;
}

// No line is driven before the supply is up, or the chip would be fed through its pins.
void bus_power_on(void) {
  if (bus_is_powered()) {
    return;
  }
  SWITCHES |= SOCKET_POWER;
  timer_delay_micros(SUPPLY_SETTLE_MICROS);
  CONTROL = ALL_CONTROLS;
  CONTROL_DDR = ALL_CONTROLS;
  set_address_direction(0xFF);
  bus_release_data();
  CONTROL &= ~CHIP_ENABLE;
}

void bus_power_off(void) {
  if (!bus_is_powered()) {
    return;
  }
  bus_drive_reset(RESET_HIGH);
  CONTROL = ALL_CONTROLS;
  CONTROL_DDR = 0;
  CONTROL = 0;
  bus_set_address(0);
  set_address_direction(0);
  DATA_LOW = 0;
  DATA_HIGH = 0;
  SWITCHES &= ~SOCKET_POWER;
  timer_delay_micros(SUPPLY_SETTLE_MICROS);
}

void bus_drive_reset(enum reset_level level) {
  if (level != RESET_HIGH_VOLTAGE && (SWITCHES & HIGH_VOLTAGE_SWITCHES)) {
    SWITCHES &= ~HIGH_VOLTAGE_SWITCHES;
    timer_delay_micros(HIGH_VOLTAGE_EDGE_MICROS);
  }
  if (level == RESET_LOW) {
    CONTROL &= ~CHIP_RESET;
  } else {
    CONTROL |= CHIP_RESET;
  }
  if (level == RESET_HIGH_VOLTAGE) {
    SWITCHES |= HIGH_VOLTAGE_SUPPLY;
    timer_delay_micros(HIGH_VOLTAGE_SUPPLY_MICROS);
    SWITCHES |= HIGH_VOLTAGE_TO_RESET;
    timer_delay_micros(HIGH_VOLTAGE_EDGE_MICROS);
  }
}

void bus_write(uint32_t address, uint16_t value) {
  bus_set_address(address);
  bus_drive_data();
  bus_strobe(value, true);
  bus_release_data();
}

uint16_t bus_read(uint32_t address) {
  bus_set_address(address);
  return bus_read_again(true);
}
