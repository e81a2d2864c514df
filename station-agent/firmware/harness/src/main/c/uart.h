// UART 0 as the ATmega2560's datasheet has it. simavr's own has a 64-byte buffer, which would hide
// firmware that polls too seldom.
#pragma once

#include <simavr/sim_avr.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UART_QUEUE_BYTES 0x10000

struct uart {
  avr_t *avr;
  avr_int_vector_t *receive_vector;

  // Bytes on their way to the firmware, and the cycle at which each has fully arrived.
  uint8_t input[UART_QUEUE_BYTES];
  avr_cycle_count_t arrival[UART_QUEUE_BYTES];
  size_t input_head;
  size_t input_tail;
  avr_cycle_count_t last_arrival;
  unsigned overruns;

  uint8_t output[UART_QUEUE_BYTES];
  size_t output_count;
  avr_cycle_count_t output_idle_at;
};

void uart_attach(struct uart *uart, avr_t *avr);

// Puts a byte on the wire, no sooner than the given cycle.
void uart_send(struct uart *uart, uint8_t byte, avr_cycle_count_t earliest);

// Raises the receive interrupt if it is due, or else makes the core stop when it will be.
void uart_request_interrupt(struct uart *uart);

bool uart_has_input(const struct uart *uart);

// When the next unread byte arrives. Only if there is one.
avr_cycle_count_t uart_next_arrival(const struct uart *uart);
