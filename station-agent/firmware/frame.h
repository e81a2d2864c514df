// The extension's frames: check values and sequence numbers. See docs/hardware.md.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define MAX_PAYLOAD_BYTES 1024U

struct frame {
  uint8_t command;
  uint8_t sequence;
  uint16_t length;
  uint8_t payload[MAX_PAYLOAD_BYTES];
};

// Whether the host speaks in frames: from its first intact one until frame_mode_end.
bool frame_mode_is_on(void);
void frame_mode_end(void);

// Reads the frame whose opcode has just been read. Gives NULL if it is damaged, cut short or out of
// sequence.
const struct frame *frame_receive(void);

void frame_answer(const void *payload, uint8_t length);
void frame_refuse(void);

// An answer in pieces.
void frame_begin_answer(uint16_t length);
void frame_put(uint8_t byte);
void frame_end_answer(void);
