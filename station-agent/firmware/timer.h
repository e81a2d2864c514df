// One free-running timer. It counts half microseconds, and each overflow (32.8 ms) is a tick.
#pragma once

#include <avr/io.h>
#include <stdint.h>

#define TIMER_COUNTS_PER_MICRO 2
#define TICKS_PER_SECOND 31

// Well inside one turn of the timer, so that a slow loop cannot miss its end.
#define TIMER_LONGEST_MICROS 30000U

// For the code that runs once per cell, where a call costs too much.
#define ALWAYS_INLINE static inline __attribute__((always_inline))

extern volatile uint8_t timer_ticks;

void timer_start(void);

// Waits at least this long.
void timer_delay_micros(uint32_t micros);

ALWAYS_INLINE uint16_t timer_now(void) {
  return TCNT3;
}

ALWAYS_INLINE uint16_t timer_counts_since(uint16_t start) {
  return TCNT3 - start;
}
