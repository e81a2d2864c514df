#include "link.h"

#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <util/crc16.h>

#define DIVIDER ((F_CPU + 4 * BAUD) / (8 * BAUD))
#define REAL_BAUD (F_CPU / (8 * DIVIDER))
#if REAL_BAUD * 100 > BAUD * 103 || REAL_BAUD * 100 < BAUD * 97
#error "The 16 MHz clock cannot make this BAUD. Use 2000000, 1000000, 500000 or 115200."
#endif

// Longer than the gap inside a burst, so that the processor sleeps only when the host pauses.
#define SPIN_COUNTS (200 * TIMER_COUNTS_PER_MICRO)

// At least 65 ms, as the first tick may come at once.
#define SILENCE_TICKS 3

uint8_t link_ring[LINK_RING_BYTES];
uint16_t link_head;
static uint16_t tail;

// Only wakes the processor. The byte stays in the UART for link_poll.
ISR(USART0_RX_vect) {
  UCSR0B &= ~_BV(RXCIE0);
}

void link_start(void) {
  UCSR0A = _BV(U2X0);
  UBRR0 = DIVIDER - 1;
  UCSR0B = _BV(RXEN0) | _BV(TXEN0);
}

static uint16_t available(void) {
  return (link_head - tail) % LINK_RING_BYTES;
}

// Interrupts are on only here.
static void sleep_until_byte_or_tick(void) {
  UCSR0B |= _BV(RXCIE0);
  sleep_enable();
  sei();
  sleep_cpu();
  cli();
  sleep_disable();
}

// Receives one byte, unless `ticks` pass first.
static bool receive(uint8_t ticks) {
  uint16_t start = timer_now();
  while (timer_counts_since(start) < SPIN_COUNTS) {
    if (link_poll()) {
      return true;
    }
  }
  for (; ticks > 0; ticks--) {
    sleep_until_byte_or_tick();
    if (link_poll()) {
      return true;
    }
  }
  return false;
}

bool link_wait(uint16_t count, uint8_t ticks) {
  link_poll_all();
  while (available() < count) {
    if (!receive(ticks)) {
      return false;
    }
    link_poll_all();
  }
  return true;
}

uint8_t link_get(void) {
  link_poll_all();
  uint8_t byte = link_ring[tail];
  tail = (tail + 1) % LINK_RING_BYTES;
  return byte;
}

uint32_t link_get_number(uint8_t bytes) {
  union {
    uint32_t number;
    uint8_t bytes[4];
  } value = {0};
  for (uint8_t i = 0; i < bytes; i++) {
    value.bytes[i] = link_get();
  }
  return value.number;
}

uint16_t link_take(uint8_t *into, uint16_t count, uint16_t check) {
  const uint8_t *next = &link_ring[tail];
  const uint8_t *end = into + count;
  tail = (tail + count) % LINK_RING_BYTES;
  while (into != end) {
    link_poll();
    uint8_t byte = *next++;
    *into++ = byte;
    check = _crc_ccitt_update(check, byte);
    if (next == &link_ring[LINK_RING_BYTES]) {
      next = link_ring;
    }
  }
  return check;
}

void link_reject(void) {
  do {
    tail = link_head;
  } while (link_wait(1, SILENCE_TICKS));
  link_put(NAK);
}

void link_put(uint8_t byte) {
  do {
    link_poll_all();
  } while (!(UCSR0A & _BV(UDRE0)));
  UDR0 = byte;
}
