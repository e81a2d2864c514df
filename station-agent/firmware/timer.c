#include "timer.h"

#include <avr/interrupt.h>

volatile uint8_t timer_ticks;

ISR(TIMER3_OVF_vect) {
  timer_ticks++;
}

void timer_start(void) {
  TCCR3B = _BV(CS31);  // 16 MHz / 8
  TIMSK3 = _BV(TOIE3);
}

void timer_delay_micros(uint32_t micros) {
  while (micros > 0) {
    uint16_t start = timer_now();
    uint16_t step = micros < TIMER_LONGEST_MICROS ? micros : TIMER_LONGEST_MICROS;
    micros -= step;
    while (timer_counts_since(start) <= step * TIMER_COUNTS_PER_MICRO) {
    }
  }
}
